using Edge.Algorithms;
using Edge.Bench.Scenarios;
using Edge.Bench.Simulation;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Recording;
using Edge.Tests.Support;

namespace Edge.Tests.Runtime.Cycle;

/// <summary>What the loop promises, tried on the first case of every built-in scenario, so that no function escapes it.</summary>
public class EverySceneTests
{
    private const double LongestScene = 90;

    public static TheoryData<string> Scenarios => [.. Catalogue.Names];

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void The_cycle_allocates_nothing_and_a_stored_state_holds_all_that_it_remembers(string name)
    {
        var run = new SceneRun(SceneOf(name));
        var (twin, spare) = (new Loop(run.Ego.NewSetup()), new Loop(run.Ego.NewSetup()));
        var state = new byte[CycleEncoder.StateCapacity];
        var allocated = 0L;
        while (run.Step())
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            twin.Step(run.Ego.Inputs);
            allocated += GC.GetAllocatedBytesForCurrentThread() - before;

            Assert.True(Summary(run.Ego.Loop) == Summary(twin), $"cycle {twin.World.Cycle} differs");

            // The spare has missed the cycles since it last ran, so whatever the state leaves out is stale in it.
            if (twin.World.Cycle % 37 == 36)
            {
                twin.Transfer(new StateTransfer(state, restoring: false));
                spare.Transfer(new StateTransfer(state, restoring: true));
                (twin, spare) = (spare, twin);
            }
        }

        Assert.Equal(0, allocated);
    }

    [Fact]
    public void Ten_thousand_cycles_and_their_recording_allocate_nothing()
    {
        var run = new SceneRun(SampleDrive.Following(201));
        var (loop, ring, allocated) = (new Loop(run.Ego.NewSetup()), new ByteRing(1 << 22), 0L);
        var encoder = new CycleEncoder(loop);
        while (run.Sense())
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            loop.Step(run.Ego.Inputs);
            var queued = ring.TryWrite(encoder.Encode(run.Ego.Inputs, 0)) && ring.TryPeek(out _);
            ring.Release();
            allocated += GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.True(queued);
        }

        Assert.InRange(loop.World.Cycle, 10_000, 11_000);
        Assert.Equal(0, allocated);
    }

    /// <summary>One recording for each folder of scenarios is replayed on arm64, and that replay is verified here.</summary>
    [Fact]
    public void The_arm64_binary_gives_the_same_bits()
    {
        var binary = Arm64Binary();
        using var scratch = new Scratch();
        Assert.All(
            Catalogue.Names.DistinctBy(Path.GetDirectoryName).Union(["demo"]),
            name => ReplayOnArm64(binary, SampleDrive.Record(SceneOf(name), scratch["x64.mcap"]), scratch["arm64.mcap"]));
    }

    /// <summary>Only the coordinator runs the planner, so its box is the one to record.</summary>
    [Fact]
    public void The_arm64_binary_makes_the_same_joint_plan()
    {
        var binary = Arm64Binary();
        using var scratch = new Scratch();
        var run = new SceneRun(Catalogue.Find(["joint-evasion"]).Single().Cases[^1].Scene);
        var coordinator = run.Boxes.MinBy(box => box.Loop.Setup.Settings.Group.Id);
        using (coordinator.Recorder = Recorder.ToFile(scratch["x64.mcap"], coordinator.Loop))
        {
            run.Finish();
        }

        ReplayOnArm64(binary, scratch["x64.mcap"], scratch["arm64.mcap"]);

        Assert.Contains(SampleDrive.Rows(scratch["arm64.mcap"], "plan"), plan =>
            plan.Number("proposer") == coordinator.Loop.Setup.Settings.Group.Id
            && plan.GetProperty("state").ValueEquals("committed") && plan.GetProperty("feasible").GetBoolean());
        var bands = SampleDrive.Rows(scratch["arm64.mcap"], "band");
        Assert.Equal([1, 2], bands.Select(band => band.Number("box")).Distinct().Order());
        Assert.Equal(SampleDrive.Rows(scratch["x64.mcap"], "band").Select(row => $"{row}"), bands.Select(row => $"{row}"));
    }

    private static string Arm64Binary()
    {
        var binary = Environment.GetEnvironmentVariable("EDGE_ARM64_BINARY");
        Assert.SkipWhen(binary is null, "EDGE_ARM64_BINARY is not set; ./build.sh test sets it.");
        return binary;
    }

    private static void ReplayOnArm64(string binary, string recording, string replay)
    {
        var there = Programs.Tool(
            "qemu-aarch64-static", "-L", "/usr/aarch64-linux-gnu", binary, "replay", recording, "--verify", "--out", replay);

        Assert.Equal(SampleDrive.Rows(recording, "alert").Select(row => $"{row}"), there.Lines().Select(row => $"{row}"));
        Programs.Edge("replay", replay, "--verify").Succeeded();
    }

    private static Scene SceneOf(string name)
    {
        var scene = Catalogue.Find([name]).First(scenario => scenario.Name == name).Cases[0].Scene;
        return scene with { Duration = Math.Min(scene.Duration, LongestScene) };
    }

    private static (ulong, int, int, Edge.Drivers.Hmi.Lamps) Summary(Loop loop) =>
        (loop.Outputs.Rows.Digest, loop.Outputs.Rows.Bytes.Length, loop.Outputs.Packets.Bytes.Length, loop.Outputs.Lamps);
}
