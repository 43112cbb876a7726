using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using Edge.Bench.Scenarios;
using Edge.Bench.Simulation;
using Edge.Drivers.Hmi;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Fleet;

namespace Edge.Tests.Runtime.Cooperation;

/// <summary>Cooperation among the other functions of whole simulated boxes.</summary>
public sealed class WholeBoxTests
{
    [Theory]
    [InlineData("", 0)]
    [InlineData("loss = 0.6", 0)]
    [InlineData("delay = 0.3\njitter = 0.3\nduplicates = 0.5", 0)]
    [InlineData("partitions = [{ from = 2, until = 4.5, vehicles = ['ego'] }]", 0)]
    [InlineData("", 300)]
    public void The_own_warnings_come_at_the_same_time_whatever_the_network_does(string air, int junkEachCycle)
    {
        var (alone, _) = Approach("range = 1", cooperates: false, 0);
        var (among, heard) = Approach(air, cooperates: true, junkEachCycle);

        Assert.Contains(alone, onset => onset.Contains("forward warning") && onset.EndsWith("buzzing"));
        Assert.Equal(alone, among);
        Assert.True(heard);
    }

    [Fact]
    public void A_box_that_is_restored_in_any_cycle_of_a_plan_goes_on_the_same_and_allocates_nothing()
    {
        var run = new SceneRun(Catalogue.Find(["joint-evasion"]).Single().Cases[^1].Scene);
        var (coordinator, saved) = (run.Traffic["beside"].Box, new byte[1 << 20]);
        var twins = new[] { new Loop(coordinator.NewSetup()), new Loop(coordinator.NewSetup()) };
        var allocated = 0L;
        while (run.Sense())
        {
            // Each twin misses every other cycle, so whatever the saved state lacks is out of date in it.
            var twin = twins[coordinator.Loop.World.Cycle & 1];
            coordinator.Loop.Transfer(new StateTransfer(saved, restoring: false));
            twin.Transfer(new StateTransfer(saved, restoring: true));
            run.Respond();

            var before = GC.GetAllocatedBytesForCurrentThread();
            twin.Step(coordinator.Inputs);
            allocated += GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.Equal(GroupMessages(coordinator.Loop), GroupMessages(twin));
            Assert.Equal(coordinator.Lamps, twin.Outputs.Lamps);
        }

        Assert.Contains(coordinator.Alerts, onset => onset.Kind == "cooperative");
        Assert.Equal(0, allocated);
    }

    private static List<string> GroupMessages(Loop loop)
    {
        List<string> messages = [];
        foreach (var packet in loop.Outputs.Packets)
        {
            messages.AddRange(packet.Port == Port.Group ? [Convert.ToHexString(packet.Bytes)] : []);
        }

        return messages;
    }

    /// <summary>The driver heeds nothing, and runs into a standing car with a member alongside.</summary>
    private static (List<string> OwnAlerts, bool Heard) Approach(string air, bool cooperates, int junkEachCycle)
    {
        var fitted = $"speed = 25\ngnss.drift = 0.1\nradio.group = {(cooperates ? "true" : "false")}";
        var run = new SceneRun(ScenarioFile.Parse(
            $"""
            duration = 7
            road.lanes = 2
            vehicle.obstacle.gap = 150
            [air]
            {air}
            [ego]
            box.group.id = 1
            {fitted}
            [vehicle.beside]
            lane = 2
            box.group.id = 2
            {fitted}
            """,
            "approach.toml").Cases[0].Scene);
        var (random, alerts, heard) = (new SeededRandom(1), new List<string>(), false);
        while (run.Sense())
        {
            for (var i = 0; i < junkEachCycle; i++)
            {
                byte[] junk = [.. Enumerable.Range(0, random.Index(40)).Select(_ => (byte)random.Index(3))];
                run.Ego.Inputs.TryAdd(
                    new Packet(Port.Group, i % 50 == 0 ? default : GroupStage.BadMacChannel, run.Traffic.TimeNs, junk));
            }

            var known = run.Ego.Alerts.Count;
            run.Respond();
            heard |= run.Ego.Loop.World.Group.Picture.Members.Length > 1;
            alerts.AddRange(run.Ego.Alerts.Skip(known).Where(onset => onset.Kind is not ("cooperative" or "hazard"))
                .Select(onset =>
                    $"{onset}{(onset.Level == "warning" && run.Ego.Lamps.HasFlag(Lamps.Buzzer) ? " buzzing" : "")}"));
        }

        return (alerts, heard);
    }
}
