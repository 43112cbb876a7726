using Edge.Tests.Support;

namespace Edge.Tests.Bench.Assess;

public sealed class FollowingTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Real_dense_traffic_gives_at_most_three_warnings_an_hour()
    {
        var summary = Programs.Bench("assess", Repository.Data("tracks/i80-following.csv"), "--summary").Lines().Single();
        Assert.Equal(2.7, summary.Number("hours"), 0.05);
        Assert.InRange(summary.Number("warnings_per_hour"), 0, 3);
    }

    [Fact]
    public void A_car_at_12_metres_a_second_is_warned_in_time_and_its_risk_only_rises()
    {
        var track = Track("standing.csv", 12, 0, gap: 72, seconds: 5.9);
        var lines = Programs.Bench("assess", track, "--topic", "alert", "--topic", "risk").Lines();
        var warning = lines.Single(line => line.TryGetProperty("level", out var level) && level.ValueEquals("warning"));
        Assert.InRange(6 - warning.Number("t"), 1.8, 3);

        // Below a TTC of 0.7 s, the paper's own rule holds it at 0.97 on average.
        var risks = lines.Where(line => line.GetProperty("topic").ValueEquals("risk"))
            .Select(line => line.Number("p_conflict"))
            .ToList();
        Assert.Equal(risks.Order(), risks);
        Assert.Equal((0, true), (risks[0], risks[^1] > 0.97));
    }

    [Fact]
    public void The_summary_tells_a_tailgater_from_a_driver_who_keeps_the_distance()
    {
        var lines = Programs.Bench("assess", Track("close.csv", 25, 25, 10, 36), Track("far.csv", 25, 25, 60, 36), "--summary")
            .Lines();
        var (close, far) = (lines[0], lines[1]);
        Assert.Equal((0.01, 0.9, 0.4), (close.Number("hours"), close.Number("km"), close.Number("least_thw")));
        Assert.Equal((3600, 0), (close.Number("short_thw_s_per_hour"), far.Number("short_thw_s_per_hour")));

        // In the real drives, one moment in 600 without a likely crash was the start of a conflict.
        Assert.InRange(close.Number("conflict_s_per_hour"), 4, 12);
        Assert.Equal(0, far.Number("conflict_s_per_hour"));
    }

    private string Track(string name, double speed, double leadSpeed, double gap, double seconds) =>
        _scratch.Write(name, string.Join('\n', [
            "id,t,speed,gap,lead_speed",
            .. Enumerable.Range(0, (int)Math.Round(10 * seconds) + 1)
                .Select(i => $"1,{i / 10.0},{speed},{gap - (speed - leadSpeed) * i / 10},{leadSpeed}"),
        ]));
}
