using System.Text.RegularExpressions;
using Edge.Algorithms.Manoeuvres;
using Edge.Algorithms.MaxEntropy;
using Edge.Bench.Maps;
using Edge.Runtime.Core;
using Edge.Runtime.Perception;
using Edge.Runtime.Prediction;
using Edge.Tests.Support;

namespace Edge.Tests.Released;

/// <summary>The maps, calibrations and models that a release wrote open with all their numbers.</summary>
public sealed partial class ReleasedModelTests
{
    public static TheoryData<string> Versions => [.. Release.Versions];

    [Theory]
    [MemberData(nameof(Versions))]
    public void The_compiled_map_has_every_lane_turn_and_conflict_zone_in_its_place(string version)
    {
        using var release = new Release(version);

        var map = MapFile.Parse(File.ReadAllBytes(release["roads.map"]));

        var (summary, lanes) = (release.PrintedJson("map.jsonl"), map.Lanes.ToArray());
        Assert.Equal(summary.Number("lanes"), lanes.Count(lane => !lane.IsTurn));
        Assert.Equal(summary.Number("turns"), lanes.Count(lane => lane.IsTurn));
        Assert.Equal(summary.Number("conflict_zones"), lanes.Sum(lane => lane.ConflictCount) / 2);
        Assert.Empty(Shapes(release.Printed("roads.svg")).Except(Shapes(MapDrawing.Of(map, null))));

        static IEnumerable<string> Shapes(string svg) => PointsOrTitle().Matches(svg).Select(match => match.Value);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void The_lens_keeps_every_number(string version)
    {
        using var release = new Release(version);

        var lens = LensFile.Read(release["lens.toml"], new SetupFiles());

        AssertKept(release["lens.toml"], LensFile.Write(lens));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void The_mount_keeps_every_number(string version)
    {
        using var release = new Release(version);

        MountFile.Write(release["again.toml"], MountFile.Read(release["camera-mount.toml"]));

        AssertKept(release["camera-mount.toml"], File.ReadAllText(release["again.toml"]));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void The_manoeuvre_models_keep_every_number(string version)
    {
        using var release = new Release(version);

        foreach (var (file, kind) in new[] { ("lane-change.toml", ManoeuvreKind.LaneChange), ("turn.toml", ManoeuvreKind.Turn) })
        {
            var model = ModelFile.Parse(File.ReadAllText(release[file]), file, kind);
            AssertKept(release[file], ModelFile.Write(model, ""));
        }
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void The_risk_model_answers_as_its_rules_say_and_so_does_one_solved_anew(string version)
    {
        using var release = new Release(version);
        release.Shell("edge-bench rules following.rules --out again.risk").Succeeded();

        Assert.All(["following.risk", "again.risk"], file =>
        {
            var table = RiskTable.Parse(File.ReadAllBytes(release[file]));
            double Conflict(double ttc) => table.Assess(new FollowingMeasures(ttc, null, null, null, null, null)).Conflict;
            double Severity(double speed) => table.Assess(new FollowingMeasures(null, null, speed, null, null, null)).Severity;

            double[] answers = [Conflict(1.4), Conflict(1.5), Conflict(3), Severity(17), Severity(16)];
            Assert.Equal([0.9, 0.4, 0.05, 0.7, 0.2], answers.Select(answer => Math.Round(answer, 5)));
        });
    }

    /// <summary>Each line of numbers in the released file must come back, in its order, when what was read is written.</summary>
    private static void AssertKept(string releasedPath, string written)
    {
        var released = Numbers(File.ReadAllText(releasedPath));
        Assert.NotEmpty(released);
        Assert.Equal(released, Numbers(written).Where(line => released.Any(known => known.Key == line.Key)));

        static List<(string Key, string Value)> Numbers(string toml) =>
            [.. NumberLine().Matches(toml).Select(line => (line.Groups[1].Value, line.Groups[2].Value))];
    }

    [GeneratedRegex("""points="[^"]*"|<title>[^<]*""")]
    private static partial Regex PointsOrTitle();

    [GeneratedRegex(@"^(?!version)(\w+) = ([-\d\[].*)$", RegexOptions.Multiline)]
    private static partial Regex NumberLine();
}
