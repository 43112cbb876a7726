using Edge.Algorithms;
using Edge.Runtime.Cycle;

namespace Edge.Bench.Evidence;

/// <summary>The plain rule for a lane departure. It takes the box's lane.</summary>
internal static class DepartureRules
{
    public const string Kind = "lane_departure";

    public static IEnumerable<Rule> For(Loop _) =>
        Rule.Swept("Side over the line", Kind, 0, [-0.4, -0.2, 0.15, 0.3], (world, beyond) =>
            world.Lane is { } lane && (Side)Math.Sign(lane.Offset) is var side && world.Ego.Indicator != side
            && Math.Abs(lane.Offset) + (world.Vehicle.Width - lane.Width) / 2 > beyond
                ? new Alarm(Kind, side)
                : null);
}
