using Edge.Algorithms;
using Edge.Bench.Training;
using Edge.Tests.Runtime.Manoeuvres;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Training;

public sealed class TrainTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_model_trained_on_proposed_labels_runs_in_assess()
    {
        var tracks = Tracks(vehicles: 9);
        var labels = Programs.Bench("train", tracks, "--propose").Succeeded().Output;
        Assert.Matches("^id,t,side,kind\n\"'=car 0\",1(4.95|5.00),left,lane_change\n\"'=car 0\",3(4.95|5.00),right,lane_change\n",
            labels);

        var summary = Programs.Bench(
            "train", tracks, "--labels", _scratch.Write("labels.csv", labels),
            "--out", _scratch["new/mine.toml"], "--credit", "Our \"fleet\"").Lines()[0];
        Assert.Equal((18, 0), (summary.GetProperty("found").GetInt32(), summary.GetProperty("false_reports").GetInt32()));
        Assert.Matches("18 manoeuvres of 9 vehicles, from tracks.csv .*fleet", File.ReadAllText(_scratch["new/mine.toml"]));

        var config = _scratch.Write("edge.toml", "[manoeuvres]\nlane_change_model = \"new/mine.toml\"\n");
        var events = Programs.Bench("assess", tracks, "--config", config).Lines();
        Assert.Equal(18, events.Count(line => line.GetProperty("topic").ValueEquals("manoeuvre")));
    }

    [Fact]
    public void A_recording_gives_a_label_just_after_the_box_reported_the_turn()
    {
        var scene = _scratch.Write("corner.toml", """
            description = "A right turn."
            duration = 14
            ego = { path = [[0, 0], [40, 0], [40, -80]], corner_radius = 10, speed = 5 }
            expect = [{ crash = false }]
            """);
        Programs.Bench("sim", scene, "--out", _scratch["runs"]).Succeeded();
        var recording = Directory.GetFiles(_scratch["runs"], "*.mcap", SearchOption.AllDirectories).Single();

        var report = Programs.Bench("export", recording, "--topic", "manoeuvre").Lines().Single();
        var label = Programs.Bench("train", recording, "--kind", "turn", "--propose")
            .Succeeded().Output.Trim().Split('\n')[1..].Single().Split(',');
        Assert.Equal("right", label[2]);
        Assert.InRange(double.Parse(label[1]) - report.Number("t"), 0.2, 2.5);
    }

    [Theory]
    [InlineData("--folds", "2", "at least 5 are needed")]
    [InlineData("--features", "lane_ofset", "lane_offset")]
    [InlineData("--out", "tracks.csv", "is also being read")]
    public void A_senseless_request_is_bad_input_and_loses_nothing(string option, string value, string complaint)
    {
        var tracks = Tracks(vehicles: 2);
        var before = File.ReadAllText(tracks);
        var outcome = Programs.Bench("train", tracks, option, option == "--out" ? _scratch[value] : value);
        Assert.Equal((2, "", before), (outcome.ExitCode, outcome.Output, File.ReadAllText(tracks)));
        Assert.Contains(complaint, outcome.Error);
    }

    [Fact]
    public void A_report_is_found_before_its_label_and_false_far_from_any()
    {
        Label[] labels = [new(20, Side.Left), new(40, Side.Right), new(60, Side.Left)];
        Label[] reports = [new(5, Side.Left), new(18, Side.Left), new(19, Side.Left),
            new(39, Side.Left), new(61, Side.Left), new(95, Side.Right)];
        var tally = new Tally();
        tally.Add(new LabelledTrack("car", Drives.OnMotorway(_ => 0, seconds: 100), labels), [.. reports]);

        Assert.Equal((3, 1, 2, 2), (tally.Manoeuvres, tally.Found, tally.MedianLead, tally.FalseReports));
        Assert.Equal((1, 1), (tally.Count(Side.Right, Side.Left), tally.Count(Side.Left, Side.None)));
        Assert.Equal(92, tally.Hours * 3600, 0.3);
    }

    /// <summary>Each changes to the left at 15 s and back at 35 s, at its own pace.</summary>
    private string Tracks(int vehicles) => _scratch.Write("tracks.csv", "id,t,speed,lane_offset\n" + string.Concat(
        from id in Enumerable.Range(0, vehicles)
        from row in Drives.OnMotorway(t =>
            Drives.Shift(t, 14.95, 4 + id / 3.0) + Drives.Shift(t, 34.95, 7 - id / 3.0, -1), seconds: 60)
        select $"=car {id},{row.Time:F1},{row.Speed},{row.LaneOffset + 0.05 * Math.Sin(row.Time + id):F3}\n"));
}
