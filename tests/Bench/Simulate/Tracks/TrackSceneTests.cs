using Edge.Algorithms.Numerics;
using Edge.Bench.Scenarios;
using Edge.Drivers.Files;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Tracks;

public sealed class TrackSceneTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public TrackSceneTests() => MadeTraffic.Write(
        _scratch,
        MadeTraffic.Stopper("1"),
        MadeTraffic.Track("2", 9, _ => new Vec2(75, 0)),
        MadeTraffic.Changer("far").MovedBy(900, 0),
        MadeTraffic.Track("behind", 9, t => new Vec2(15 * t - 120, 7)));

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void As_recorded_the_box_measures_the_recorded_gap_and_nobody_crashes() => AssertPasses("""
        tracks = { file = "run.csv", ego = 1 }
        [[expect]]
        topic = "lead"
        from = 9.5
        every = { gap = { min = 2.5, max = 3.3 } }
        [[expect]]
        crash = false
        """);

    [Fact]
    public void A_driver_who_keeps_speed_is_warned_and_crashes() => AssertPasses("""
        tracks = { file = "run.csv", ego = "1", keep_speed = [{ id = 1, from = 1 }] }
        [[expect]]
        alert = "forward"
        level = "warning"
        before_crash = { min = 1 }
        [[expect]]
        crash = true
        from = 6.68
        until = 6.72
        """);

    [Fact]
    public void A_shifted_run_passes_at_its_new_time()
    {
        var scene = new Edge.Bench.Simulation.SceneRun(Parse("""
            duration = 5.02
            tracks = { file = "run.csv", ego = 1, run_up = 1, shift = [{ id = "behind", by = -2.5 }] }
            """).Scene).Finish();

        Assert.Equal(15 * (scene.Traffic.Time - 1 + 2.5) - 120, scene.Traffic["car behind"].Position.X, 0.01);
    }

    [Fact]
    public void A_car_put_alongside_is_seen_through_its_CAMs_and_hit() => AssertPasses("""
        [tracks]
        file = "run.csv"
        ego = "far"
        radio = { drift = 0.1 }
        alongside = [{ lane = 2, behind = 1 }]
        [ego]
        camera = { width = 320 }
        gnss = { drift = 0.1 }
        radio = {}
        [[expect]]
        alert = "side"
        side = "left"
        [[expect]]
        crash = true
        from = 6.25
        until = 6.45
        """);

    [Theory]
    [InlineData("tracks = { file = 'run.csv', ego = 'fat' }", "is fat, no vehicle of")]
    [InlineData("tracks = { file = 'run.csv', ego = 1 }\nego.speed = 3", ":2: ego.speed has no say beside [tracks]")]
    [InlineData("tracks = { file = 'run.csv', ego = 1 }\nroad.lanes = 2", ":2: road stands beside [tracks]")]
    [InlineData("tracks = { file = 'run.csv', ego = 1, keep_speed = [{ id = 1, from = 12 }] }", "use a value from 0 to 9")]
    [InlineData("tracks = { file = 'run.csv', ego = 1, alongside = [{ lane = 4 }] }", "use a value from 1 to 3")]
    public void A_mistake_is_named(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Parse(text)).Message);

    private Case Parse(string text) => Assert.Single(ScenarioFile.Parse(text, _scratch["scene.toml"]).Cases);

    private void AssertPasses(string text)
    {
        var findings = Trial.Run(Parse(text)).Findings;

        Assert.NotEmpty(findings);
        Assert.All(findings, finding => Assert.True(finding.Passed, $"{finding}"));
    }
}
