using Edge.Algorithms;
using Edge.Drivers.Hmi;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Warnings;

namespace Edge.Tests.Runtime.Alerts;

public class AlertArbiterTests
{
    private const Lamps Signal = Lamps.Left | Lamps.Centre | Lamps.Right | Lamps.Buzzer;

    [Fact]
    public void At_power_on_every_lamp_and_the_buzzer_show_and_then_go_off()
    {
        var (lamps, _) = Run();

        Assert.Equal(Signal | Lamps.Status | Lamps.Fault, lamps[0]);
        Assert.Equal(Lamps.Status, Union(lamps[50..]));
    }

    [Fact]
    public void Of_several_alerts_the_driver_gets_the_most_urgent_and_all_are_recorded()
    {
        var (lamps, onsets) = Run(
            cycle => cycle >= 50 ? Warning(AlertKind.LaneDeparture, Side.Left) : null,
            cycle => cycle is >= 100 and < 150 ? Warning(AlertKind.Forward, Side.None) : null);

        Assert.Equal(Lamps.Left | Lamps.Buzzer, Union(lamps[50..100]) & Signal);
        Assert.Equal(Lamps.Centre | Lamps.Buzzer, Union(lamps[100..200]) & Signal);
        Assert.Equal(Lamps.Left | Lamps.Buzzer, Union(lamps[210..]) & Signal);
        Assert.Equal(2, onsets);
    }

    [Fact]
    public void A_cause_that_flickers_or_hops_sides_makes_one_steady_alert()
    {
        var (lamps, onsets) = Run(cycle =>
            cycle is >= 50 and < 95 && cycle % 7 == 1
                ? Warning(AlertKind.CrossTraffic, cycle % 2 == 0 ? Side.Right : Side.Left)
                : null);

        Assert.Equal(1, onsets);
        Assert.Equal(Lamps.Right | Lamps.Buzzer, Union(lamps[50..]) & Signal);
    }

    [Fact]
    public void A_notice_only_lights()
    {
        var (lamps, _) = Run(cycle =>
            cycle >= 50 ? Warning(AlertKind.Forward, Side.None) with { Level = AlertLevel.Notice } : null);

        Assert.All(lamps[50..], shown => Assert.Equal(Lamps.Centre, shown & Signal));
    }

    private static Alert Warning(AlertKind kind, Side side) => new(kind, AlertLevel.Warning, side, new Cause("test"));

    private static Lamps Union(List<Lamps> lamps) => lamps.Aggregate((all, one) => all | one);

    private static (List<Lamps> Lamps, int Onsets) Run(params Func<long, Alert?>[] scripts)
    {
        var setup = new LoopSetup(new SetupChoice(default));
        var (context, world, lamps, onsets) = (new LoopContext(setup.Files), setup.NewWorld(), new List<Lamps>(), 0);
        var arbiter = new AlertArbiter(context, [.. scripts.Select(script => new Scripted(script))]);
        for (var cycle = 0; cycle < 300; cycle++)
        {
            world.BeginCycle(cycle * Cadence.PeriodNs);
            context.Outputs.Begin(cycle * Cadence.PeriodNs);
            arbiter.Run(world);
            lamps.Add(context.Outputs.Lamps);
            onsets += context.Outputs.Rows.Bytes.IsEmpty ? 0 : 1;
        }

        return (lamps, onsets);
    }

    private sealed class Scripted(Func<long, Alert?> script) : IWarning
    {
        public Alert? Assess(World world) => script(world.Cycle);

        public void Transfer(StateTransfer state)
        {
        }
    }
}
