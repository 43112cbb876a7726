using Edge.Bench.Simulation;
using Edge.Runtime.Recording;
using Edge.Tests.Support;

namespace Edge.Tests.Runtime.Replay;

public sealed class VerifyTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string Recording => _scratch["drive.mcap"];

    [Fact]
    public void A_replay_gives_the_same_alerts_and_its_own_recording_verifies()
    {
        SampleDrive.Record(SampleDrive.TowardsStandingCar(), Recording);

        var replay = Programs.Edge("replay", Recording, "--verify", "--out", _scratch["again.mcap"]);

        Assert.Equal(SampleDrive.Rows(Recording, "alert").Select(row => $"{row}"), replay.Lines().Select(row => $"{row}"));
        Assert.Contains("\"level\":\"warning\"", replay.Output);
        Assert.Contains("all 351 compared cycles", replay.Error);
        Programs.Edge("replay", _scratch["again.mcap"], "--verify").Succeeded();
    }

    [Theory]
    [InlineData("lamps")]
    [InlineData("row")]
    [InlineData("input")]
    public void One_changed_cycle_fails_and_is_named(string changed)
    {
        var run = new SceneRun(SampleDrive.Following(4));
        using (var recorder = Recorder.ToFile(Recording, run.Ego.Loop))
        {
            while (run.Step())
            {
                var outputs = run.Ego.Loop.Outputs;
                switch (run.Ego.Loop.World.Cycle == 120 ? changed : "")
                {
                    case "lamps":
                        outputs.Lamps ^= Edge.Drivers.Hmi.Lamps.Buzzer;
                        break;
                    case "row":
                        outputs.Rows.Clear();
                        break;
                    case "input":
                        run.Ego.Inputs.Begin(run.Ego.Inputs.TimeNs);
                        break;
                }

                recorder.Record(run.Ego.Inputs, 0);
            }
        }

        var outcome = Programs.Edge("replay", Recording, "--verify");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("cycle 120 ", outcome.Error);
    }

    [Fact]
    public void A_recording_without_cycles_is_not_verified()
    {
        Recorder.ToFile(Recording, new SceneRun(SampleDrive.Following(1)).Ego.Loop).Dispose();

        var outcome = Programs.Edge("replay", Recording, "--verify");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("no cycle could be compared", outcome.Error);
    }

    [Fact]
    public void Another_configuration_can_be_tried_on_a_recording()
    {
        SampleDrive.Record(SampleDrive.TowardsStandingCar(), Recording);
        var earlier = _scratch.Write("earlier.toml", "[forward]\nwarn_time = 1.8\n");

        Assert.Equal(0.5, WarningTime() - WarningTime("--config", earlier), 0.1);
        Assert.Equal(1, Programs.Edge("replay", Recording, "--config", earlier, "--verify").ExitCode);

        double WarningTime(params string[] options) => Programs.Edge(["replay", Recording, .. options]).Lines()
            .First(alert => alert.GetProperty("level").ValueEquals("warning")).Number("t");
    }

    [Fact]
    public void A_replay_never_writes_over_its_input()
    {
        var before = File.ReadAllBytes(SampleDrive.Record(SampleDrive.Following(1), Recording));

        Assert.Equal(2, Programs.Edge("replay", Recording, "--out", Recording).ExitCode);
        Assert.Equal(before, File.ReadAllBytes(Recording));
    }

    public void Dispose() => _scratch.Dispose();
}
