using System.Text.Json;
using System.Text.RegularExpressions;
using Edge.Algorithms.Numerics;
using Edge.Tests.Bench.Tracks;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Evidence;

/// <summary>The command on data that is made from formulas, so that each count is known beforehand.</summary>
public sealed class EvidenceCommandTests : IDisposable
{
    private const string Ttc = "TTC under 2.7 s";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_warning_is_timely_only_in_the_three_seconds_up_to_its_deadline()
    {
        // At 20 m/s from 160 m before a standing car, the TTC falls under 2.7 s after 5.3 s.
        (string Id, double Deadline)[] runs = [("a-1", 5.2), ("b-1", 5.5), ("c-1", 8.2), ("d-1", 8.6)];
        Write("forward/quadris/tracks.csv", Table(runs.Select(run => Following(run.Id, 7.9, t => (20, 160 - 20 * t)))));
        Write("forward/quadris/deadlines.csv", "id,deadline\n" + string.Concat(runs.Select(run => $"{run.Id},{run.Deadline}\n")));

        var lines = Evidence("forward").Lines();

        Assert.Equal((2, 4), CountOf(lines, "forward.quadris.timely", Ttc));
    }

    [Fact]
    public void A_warning_is_false_unless_the_driver_then_brakes_hard()
    {
        // Both stop 1 m short from 10 m/s: one at 2.5 m/s², with a least TTC of 0.9 s, and one at 5 m/s².
        static Func<double, (double, double)> Stop(double decel) => t =>
        {
            var left = Math.Clamp(8 - t, 0, 10 / decel);
            return (decel * left, 1 + decel * left * left / 2 + 10 * Math.Max(8 - t - left, 0));
        };
        Write("tracks/i80-following.csv", Table([Following("gentle", 9, Stop(2.5)), Following("hard", 9, Stop(5))]));

        var lines = Evidence("forward").Lines();

        Assert.Equal((1, 18 / 3600.0), CountOf(lines, "forward.i80.false", Ttc));
    }

    [Fact]
    public void Each_late_case_leads_to_a_report_and_a_recording_that_verifies_and_its_name_stays_text()
    {
        const string Id = "<img src=x>/../1";
        Write("forward/quadris/tracks.csv", Table([Following(Id, 7.9, t => (20, 160 - 20 * t))]));
        Write("forward/quadris/deadlines.csv", $"id,deadline\n{Id},1");

        Evidence("forward").Succeeded();

        var page = File.ReadAllText(_scratch["out/index.html"]);
        var report = _scratch[$"out/{Assert.Single(Regex.Matches(page, "href=\"(cases/[^\"/]+)\"")).Groups[1].Value}"];
        Assert.Contains("&lt;img src=x&gt;", page);
        Assert.DoesNotContain("<img src=x>", page + File.ReadAllText(report));
        Assert.Contains("The deadline, marked by a bookmark, at 0:01.0", File.ReadAllText(report));
        var replay = Programs.Edge("replay", Path.ChangeExtension(report, ".mcap"), "--verify");
        Assert.Contains("\"forward\"", replay.Succeeded().Output);
    }

    [Fact]
    public void A_configuration_moves_Edge_and_no_plain_rule()
    {
        Write("forward/quadris/tracks.csv", Table([Following("a-1", 7.9, t => (20, 160 - 20 * t))]));
        Write("forward/quadris/deadlines.csv", "id,deadline\na-1,7");
        var off = _scratch.Write("off.toml", "[forward]\nenabled = false\n[map]\nfile = 'elsewhere.map'");

        var (usual, changed) = (Evidence("forward").Lines(), Evidence("forward", "--config", off).Lines());

        Assert.Equal((1, 1), CountOf(usual, "forward.quadris.timely", "Edge"));
        Assert.Equal((0, 1), CountOf(changed, "forward.quadris.timely", "Edge"));
        Assert.Equal((1, 1), CountOf(changed, "forward.quadris.timely", Ttc));
    }

    [Fact]
    public void A_users_tracks_give_their_hours_lane_changes_and_made_crashes_the_same_each_time()
    {
        var ahead = MadeTraffic.Track("waiting", 9, _ => new Vec2(75, 7));
        var inLaneThree = MadeTraffic.Stopper("stopper").MovedBy(0, 7);
        var tracks = MadeTraffic.Write(_scratch, MadeTraffic.Changer("changer"), inLaneThree, ahead);
        var place = $"traffic.{Path.GetFileName(_scratch.Folder)}";

        var first = Evidence("--tracks", tracks);

        Assert.Equal(18 / 3600.0, CountOf(first.Lines(), $"{place}.side", "Edge").Of, 1e-4);
        Assert.Equal(3, CountOf(first.Lines(), $"{place}.blind_spot", "Edge").Of);
        Assert.Equal(1, CountOf(first.Lines(), $"{place}.keeps_speed", "Edge").Of);
        Assert.Equal(first.Output, Evidence("--tracks", tracks).Output);
    }

    [Fact]
    public void Without_the_public_data_it_gives_the_simulated_part_and_says_so()
    {
        string[] arguments = ["evidence", "forward", "scenes", "--quick", "--out", _scratch["out"]];

        var outcome = Programs.Run("env", [$"EDGE_DATA={_scratch["none"]}", Programs.BenchPath, .. arguments]).Succeeded();

        Assert.Contains("only the simulated part", outcome.Error);
        Assert.Contains("only the simulated part", File.ReadAllText(_scratch["out/index.html"]));
        Assert.Matches(
            @"Timely, NHTSA's three tests  \[simulated.*\n +Edge +[\d.]+% +[\d.]+–[\d.]+ +\d+ of 300\n", outcome.Output);
        Assert.DoesNotContain("[real", outcome.Output);
    }

    [Theory]
    [InlineData("forwrd: is no group of figures; did you mean forward?", "forwrd")]
    [InlineData("--tracks: is for the group traffic", "lanes", "--tracks", "a.csv")]
    [InlineData("lanes: has no data to measure", "lanes")]
    public void A_wrong_command_line_is_refused(string message, params string[] arguments)
    {
        var outcome = Evidence(arguments);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error);
    }

    internal static (int Count, double Of) CountOf(List<JsonElement> lines, string figure, string rule)
    {
        var line = Assert.Single(lines, line => line.GetProperty("figure").ValueEquals(figure)
            && line.GetProperty("rule").ValueEquals(rule) && line.GetProperty("setting").ValueKind == JsonValueKind.Null);
        return (line.GetProperty("count").GetInt32(), line.GetProperty("of").GetDouble());
    }

    private static IEnumerable<string> Following(string id, double duration, Func<double, (double Speed, double Gap)> at) =>
        Enumerable.Range(0, (int)Math.Round(duration * 10) + 1)
            .Select(i => $"{id},{i / 10.0},{at(i / 10.0).Speed},{at(i / 10.0).Gap},0");

    private static string Table(IEnumerable<IEnumerable<string>> tracks) =>
        $"id,t,speed,gap,lead_speed\n{string.Join('\n', tracks.SelectMany(rows => rows))}";

    private void Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_scratch[name]));
        _scratch.Write(name, text);
    }

    private Support.Outcome Evidence(params string[] arguments) =>
        Programs.Bench(["evidence", .. arguments, "--data", _scratch.Folder, "--out", _scratch["out"], "--json"]);
}
