using System.Text.Json;
using Edge.Runtime.Recording;
using Edge.Tests.Support;

namespace Edge.Tests.Released;

/// <summary>A release's recordings open whole. What a replay makes of their inputs may change, and is not pinned.</summary>
public sealed class ReleasedRecordingTests
{
    public static TheoryData<string> Versions => [.. Release.Versions];

    public static TheoryData<string, string> Recordings =>
        [.. Release.Versions.SelectMany(version => new[] { (version, "drive.mcap"), (version, "segments") })];

    [Theory]
    [MemberData(nameof(Recordings))]
    public void Every_topic_exports_as_it_did(string version, string recording)
    {
        using var release = new Release(version);

        Assert.All(release.Exports(recording), topic =>
        {
            var export = Programs.Bench("export", release[recording], "--topic", topic.Key);
            Assert.Empty(JsonLoss.OfValues(topic.Value, export.Lines(), topic.Key));
            Assert.Equal("", export.Error);
        });
    }

    [Theory]
    [MemberData(nameof(Recordings))]
    public void A_replay_takes_in_every_cycle_and_understands_each_kind_of_input(string version, string recording)
    {
        using var release = new Release(version);
        var released = release.Exports(recording);

        // The map, the configuration and the key must not be needed: the recording stands alone.
        release.Shell("rm roads.* *.toml fleet.key").Succeeded();
        release.Shell($"edge replay {recording} --out now.mcap").Succeeded();

        Assert.Equal(released["cycle"].Select(cycle => (int)cycle.Number("input_bytes")), InputSizes(release["now.mcap"]));
        Assert.Empty(JsonLoss.OfValues(released["camera"], SampleDrive.Rows(release["now.mcap"], "camera"), "camera"));
        (string Topic, string Field, double Tolerance)[] beliefs =
        [
            ("ego", "speed", 0.5), ("ego", "lon_deg", 5e-5), ("lane", "width", 0.2), ("lead", "closing_speed", 1),
            ("neighbours", "station", 0), ("map_match", "along", 10), ("group", "heard", 0),
        ];
        Assert.All(beliefs, belief =>
        {
            var now = Last(SampleDrive.Rows(release["now.mcap"], belief.Topic), belief.Field);
            Assert.Equal(Last(released[belief.Topic], belief.Field), now, belief.Tolerance);
        });
    }

    [Theory]
    [MemberData(nameof(Recordings))]
    public void Only_the_version_that_recorded_verifies_and_any_other_names_it(string version, string recording)
    {
        using var release = new Release(version);

        var outcome = release.Shell($"edge replay {recording} --verify");

        var isOther = version != RecordingHeader.ThisVersion;
        Assert.Equal(isOther ? 1 : 0, outcome.ExitCode);
        Assert.Matches(isOther ? $@"not verified: {recording}\S* needs Edge {version}, which" : "verified: all", outcome.Error);
    }

    [Fact]
    public void A_folder_that_spans_an_update_names_the_old_segment_and_compares_the_new()
    {
        using var release = new Release("0.1.0");
        SampleDrive.Record(SampleDrive.Following(1), release["segments/00000009.mcap"]);

        var outcome = release.Shell("edge replay segments --verify");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("segments/00000002.mcap needs Edge 0.1.0", outcome.Error);
        Assert.Contains("The 51 compared cycles of this version are the same", outcome.Error);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void The_segments_begin_with_a_stored_state(string version)
    {
        using var release = new Release(version);
        using var drive = Drive.Open(release["segments"]);

        var (number, state) = drive.Read(CycleRecord.Topic).Select(message => CycleRecord.Parse(message.Data))
            .Select(cycle => (cycle.Number, cycle.State.Length)).First();

        Assert.True(number > 0 && state > 0, $"cycle {number} has a state of {state} bytes");
        Assert.Equal(version, drive.Header.EdgeVersion);
    }

    [Theory]
    [MemberData(nameof(Recordings))]
    public void The_report_shows_every_recorded_alert_and_its_pictures(string version, string recording)
    {
        using var release = new Release(version);
        var released = release.Exports(recording);

        var outcome = release.Shell($"edge-bench report {recording} --out page.html").Succeeded();

        var page = File.ReadAllText(release["page.html"]);
        Assert.Equal("", outcome.Error);
        Assert.Contains(version, page);
        Assert.All(released["alert"], alert => Assert.Contains(alert.GetProperty("cause").GetString().Split(':')[0], page));
        Assert.Equal(released["camera"].Length > 0, released["camera"].Any(row => page.Contains($"{row.GetProperty("data")}")));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_new_recording_has_every_released_topic_and_field_with_its_type(string version)
    {
        using var release = new Release(version);
        release.Shell("edge-bench sim drive.toml --out now");

        using var now = new RecordingFile(release["now/drive.mcap"], problem => Assert.Fail(problem));

        Assert.All(release.PrintedJson("topics.json").EnumerateObject(), topic =>
        {
            var schema = Assert.Contains(topic.Name, now.Schemas);
            Assert.All(topic.Value.EnumerateObject(), field => Assert.Equal($"{field.Value}", TypeOf(field.Name, schema)));
        });
    }

    private static string TypeOf(string field, byte[] schema) =>
        JsonElement.Parse(schema).GetProperty("properties").GetProperty(field).GetProperty("type").GetString();

    private static List<int> InputSizes(string recording)
    {
        using var drive = Drive.Open(recording);
        return [.. drive.Read(CycleRecord.Topic).Select(message => CycleRecord.Parse(message.Data).Inputs.Length)];
    }

    /// <summary>NaN for a topic without rows, which equals only itself.</summary>
    private static double Last(IReadOnlyList<JsonElement> rows, string field) =>
        rows is [.., var last] ? last.Number(field) : double.NaN;
}
