using Edge.Bench.Simulation;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Recording;
using Edge.Tests.Support;

namespace Edge.Tests.Runtime.Recording;

public sealed class SegmentTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string[] Segments => [.. Directory.GetFiles(_scratch.Folder, "0*.mcap").Order()];

    [Fact]
    public void Each_minute_verifies_by_itself_and_so_does_a_drive_whose_start_was_deleted()
    {
        Drive(seconds: 150, quota: long.MaxValue);

        Assert.Equal(Enumerable.Range(0, 7501).Select(i => (long)i), SampleDrive.Cycles(_scratch.Folder));
        Assert.Contains("all 3000 compared", Programs.Edge("replay", Segments[^2], "--verify").Succeeded().Error);
        Array.ForEach(Segments[..^2], File.Delete);
        var left = SampleDrive.Cycles(_scratch.Folder).Count;
        Assert.Contains($"all {left} compared", Programs.Edge("replay", _scratch.Folder, "--verify").Succeeded().Error);
    }

    [Fact]
    public void The_quota_deletes_the_oldest_first_but_spares_bookmarks_and_other_files()
    {
        const long Quota = 3_500_000;
        var notes = _scratch.Write("notes.mcap.txt", "mine");

        Drive(seconds: 400, Quota, pressAt: 90);

        Assert.InRange(Segments.Sum(path => new FileInfo(path).Length), Quota / 2, Quota);
        Assert.EndsWith(".keep.mcap", Segments[0]);
        Assert.Single(SampleDrive.Rows(Segments[0], "bookmark"));
        Assert.InRange(SampleDrive.Cycles(Segments[1])[0], 9000, 20_000);
        Assert.Equal(20_000, SampleDrive.Cycles(Segments[^1])[^1]);
        Assert.True(File.Exists(notes));
        Programs.Edge("replay", _scratch.Folder, "--verify").Succeeded();
    }

    [Fact]
    public void A_second_start_counts_on_and_both_drives_verify()
    {
        Drive(seconds: 3, quota: long.MaxValue);
        var first = Segments.Select(File.ReadAllBytes).ToArray();

        Drive(seconds: 3, quota: long.MaxValue);

        Assert.Equal(first, Segments.Take(first.Length).Select(File.ReadAllBytes));
        Assert.Contains("all 302 compared", Programs.Edge("replay", _scratch.Folder, "--verify").Succeeded().Error);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    [InlineData(40)]
    public void A_segment_that_a_power_cut_ended_in_its_first_bytes_opens_alone_and_in_its_drive(int length)
    {
        Drive(seconds: 3, quota: long.MaxValue);
        var cut = _scratch.Write("00000009.mcap", File.ReadAllBytes(Segments[0])[..length]);

        Assert.Empty(Programs.Bench("export", cut, "--topic", "cycle").Lines());
        Assert.Contains("all 151 compared", Programs.Edge("replay", _scratch.Folder, "--verify").Succeeded().Error);
    }

    public void Dispose() => _scratch.Dispose();

    private void Drive(double seconds, long quota, double pressAt = -1)
    {
        var run = new SceneRun(SampleDrive.Following(seconds));
        var encoder = new CycleEncoder(run.Ego.Loop);
        using var segments = new SegmentWriter(run.Ego.Loop, new RecordingSettings(true, _scratch.Folder, quota, 0));
        while (run.Sense())
        {
            _ = run.Traffic.Time == pressAt && run.Ego.Inputs.TryAdd(new Packet(Port.Button, 0, run.Traffic.TimeNs, []));
            run.Respond();
            segments.Write(new CycleEntry(encoder.Encode(run.Ego.Inputs, 0)));
        }

        segments.Close();
    }
}
