using Edge.Runtime.Recording;
using Edge.Tests.Support;

namespace Edge.Tests.Runtime.Profiling;

public class CycleProfileTests
{
    [Fact]
    public void Percentiles_are_by_nearest_rank()
    {
        var times = new StageTimes("test", 2000);
        for (var i = 0; i < 1000; i++)
        {
            times.Add(i, (1000 - i) * 1000);
        }

        times.Close(1000);

        Assert.Equal([500.5, 500, 999, 1000], [times.Mean, times.Percentile(50), times.Percentile(99.9), times.Percentile(100)],
            (expected, actual) => Math.Abs(expected - actual) < 0.01);
    }

    [Fact]
    public void The_stages_of_a_drive_add_up_to_its_cycle()
    {
        using var scratch = new Scratch();

        var lines = Programs.Edge("perf", SampleDrive.Record(SampleDrive.Following(2), scratch["drive.mcap"])).Lines();

        var means = lines.ToDictionary(
            line => line.GetProperty("stage").GetString(), line => line.GetProperty("mean_us").GetDouble());
        Assert.Equal(101, lines[^1].GetProperty("cycles").GetInt32());
        Assert.Equal(means["cycle"], means.Values.Sum() - means["cycle"] - means["disk_thread"], 2.0);
    }

    /// <summary>The file is stored, so this also shows that a recording of format 1 still opens whole.</summary>
    [Fact]
    public void The_built_in_load_still_keeps_every_function_busy()
    {
        using var scratch = new Scratch();
        var stored = Path.Combine(Repository.Root, "firmware", "load", "full.mcap");

        Programs.Edge("replay", stored, "--out", scratch["now.mcap"]).Succeeded();

        Assert.Equal(1001, SampleDrive.Cycles(scratch["now.mcap"]).Count);
        Assert.InRange(
            SampleDrive.Rows(scratch["now.mcap"], "neighbours").DistinctBy(row => $"{row.GetProperty("station")}").Count(),
            32,
            33);
        Assert.All(["lead", "lane", "risk", "picture"], topic => Assert.NotEmpty(SampleDrive.Rows(scratch["now.mcap"], topic)));
    }
}
