using Edge.Algorithms.Lanes;
using Edge.Bench.Scenarios;
using Edge.Bench.Simulation;
using Edge.Firmware.Devices;
using Edge.Tests.Support;

namespace Edge.Tests.Runtime.Lanes;

public class MountTests
{
    [Fact]
    public void The_mount_that_a_drive_shows_is_there_at_the_next_start()
    {
        const string Drive = """
            duration = 16
            [ego]
            speed_kmh = 90
            camera = { width = 448, fps = 10, pitch_deg = 5, yaw_deg = -2 }
            [[expect]]
            silent = "notice"
            """;
        using var scratch = new Scratch();
        using var stop = new CancellationTokenSource();
        var keeper = new MountKeeper(scratch["mount.toml"]);
        var run = new SceneRun(ScenarioFile.Parse(Drive, "drive.toml").Cases[0].Scene);
        Assert.Null(keeper.Start(stop.Token));

        while (run.Step())
        {
            if (run.Ego.Loop.Outputs.CameraMount is { } mount)
            {
                keeper.Offer(mount);
            }
        }

        Assert.True(SpinWait.SpinUntil(() => File.Exists(scratch["mount.toml"]), 30_000));
        stop.Cancel();
        var kept = new MountKeeper(scratch["mount.toml"]).Start(stop.Token).Value;
        Assert.Equal(5, double.RadiansToDegrees(kept.Pitch), 0.2);
        Assert.Equal(-2, double.RadiansToDegrees(kept.Yaw), 0.2);
        Assert.Equal(3.5, kept.LaneWidth * CameraMount.UsualHeight, 0.1);
    }
}
