using System.Text.Json;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Evidence;

/// <summary>The judge itself, on the real data, against other scorings of the same data.</summary>
public sealed class RealDataTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_timely_shares_are_those_of_another_scoring()
    {
        Directory.CreateDirectory(_scratch["forward/100car"]);
        foreach (var name in new[] { "forward/100car/conflicts.csv", "forward/100car/conflicts.log.gz", "forward/quadris" })
        {
            File.CreateSymbolicLink(_scratch[name], Repository.Data(name));
        }

        var lines = Programs.Bench("evidence", "forward", "--data", _scratch.Folder, "--out", _scratch["out"], "--json").Lines();

        // Two of the 42 conflicts are 5 points.
        (string Rule, double HundredCar, double Quadris)[] reference =
        [
            ("TTC under 2.7 s", 0.26, 0.30), ("Needs 0.5 g after 1.2 s", 0.36, 0.85),
            ("NHTSA's imminent level", 0.60, 0.90), ("Fitted rule", 0.38, 0.66),
        ];
        foreach (var (rule, hundredCar, quadris) in reference)
        {
            Assert.Equal(hundredCar, Share(lines, "forward.100car.timely", rule), 0.05);
            Assert.Equal(quadris, Share(lines, "forward.quadris.timely", rule), 0.02);
        }

        Assert.Equal(TimelyInOneReplay(), EvidenceCommandTests.CountOf(lines, "forward.100car.timely", "Edge").Count);
    }

    [Fact]
    public void Lane_changes_and_lane_lines_count_as_their_own_commands_count_them()
    {
        var (tracks, labels) = (Repository.Data("tracks/us101.csv"), Repository.Data("tracks/us101-lane-changes.csv"));
        var data = Path.GetDirectoryName(Repository.Data("lanes"));

        var lines = Programs.Bench("evidence", "tracks", "lanes", "--data", data, "--out", _scratch["out"], "--json").Lines();

        int Count(string figure) => EvidenceCommandTests.CountOf(lines, figure, "Edge").Count;
        var trained = Programs.Bench("train", tracks, "--labels", labels).Lines()[0];
        Assert.Equal(trained.GetProperty("found").GetInt32(), Count("tracks.us101.found"));
        Assert.Equal(trained.GetProperty("false_reports").GetInt32(), Count("tracks.us101.false"));
        var scored = Programs.Bench("score-lanes", Repository.Data("lanes/tusimple")).Lines()[0];
        Assert.Equal(scored.GetProperty("found").GetInt32(), Count("lanes.tusimple.paint"));
        Assert.Equal(200, EvidenceCommandTests.CountOf(lines, "lanes.tusimple-0313-1.paint", "Edge").Of);
        Assert.Equal(140, EvidenceCommandTests.CountOf(lines, "lanes.tusimple-0313-1.dots", "Edge").Of);
    }

    private static double Share(List<JsonElement> lines, string figure, string rule) =>
        EvidenceCommandTests.CountOf(lines, figure, rule) is var (count, of) ? count / of : 0;

    private static int TimelyInOneReplay()
    {
        var log = Repository.Data("forward/100car/conflicts.log.gz");
        var warnings = Programs.Edge("replay", "--vehicle", "example", "--can", log).Lines()
            .Where(alert => alert.GetProperty("kind").ValueEquals("forward") && alert.GetProperty("level").ValueEquals("warning"))
            .Select(alert => alert.GetProperty("t").GetDouble()).ToList();
        return File.ReadLines(Repository.Data("forward/100car/conflicts.csv")).Skip(1)
            .Select(row => double.Parse(row.Split(',')[3]))
            .Count(deadline => warnings.Exists(time => deadline - time is >= -1e-3 and <= 3.001));
    }
}
