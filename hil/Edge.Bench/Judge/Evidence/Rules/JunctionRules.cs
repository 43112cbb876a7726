using Edge.Algorithms.TimeReserves;
using Edge.Bench.Junctions;
using Edge.Bench.Simulation;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Warnings;

namespace Edge.Bench.Evidence;

/// <summary>The plain rule for crossing cars, and Edge's cross-traffic warning at other warning times.</summary>
internal static class JunctionRules
{
    private static readonly string Kind = AlertKind.CrossTraffic.Name();
    private static readonly double[] WarnTimes = [1.2, 1.6, 2.5, 3]; // s

    public static IEnumerable<Rule> Plain()
    {
        double[] others = [.. PlainCrossingRule.Thresholds.Except([PlainCrossingRule.Threshold])];
        return Rule.Swept("Straight lines, TTB 1.5 s", kind: null, PlainCrossingRule.Threshold, others, (world, threshold) =>
            PlainCrossingRule.LeastTimeToBrake(world) < threshold ? new Alarm(Kind) : null);
    }

    public static IEnumerable<Rule> EdgeCurve(BoxPlan box, Loop loop) =>
        WarnTimes.Select(warnTime => EdgeAt(warnTime, box, loop));

    /// <summary>The threshold is in the stage, so a second stage borrows Edge's world, and leaves it as it was.</summary>
    private static Rule EdgeAt(double warnTime, BoxPlan box, Loop loop)
    {
        var keys = $"cross_traffic = {{ warn_time = {warnTime}, notice_time = {warnTime} }}";
        var setup = box.With(keys).NewSetup(loop.Setup.Sensors);
        var context = new LoopContext(setup.Files);
        var stage = new CrossTrafficStage(context, setup.Settings.CrossTraffic, setup.Settings.Map);
        var warning = new CrossTrafficWarning(setup.Settings.CrossTraffic);
        CrossThreat? threat = null;
        var rule = EdgeRule.Of(warnTime, AlertKind.CrossTraffic, world =>
        {
            var edges = world.CrossThreat;
            world.CrossThreat = threat;
            if (world.Cycle % CrossTrafficStage.Every == CrossTrafficStage.Phase)
            {
                context.Outputs.Begin(0);
                stage.Run(world);
            }

            var warns = warning.Assess(world) is { Level: AlertLevel.Warning };
            threat = world.CrossThreat;
            world.CrossThreat = edges;
            return warns ? new Alarm(Kind) : null;
        });

        // At a junction any buzzer counts.
        return rule with { Kind = null };
    }
}
