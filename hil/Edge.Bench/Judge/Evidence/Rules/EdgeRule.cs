using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Warnings;

namespace Edge.Bench.Evidence;

/// <summary>One of Edge's own warnings at another threshold: a point on its curve.</summary>
internal static class EdgeRule
{
    /// <summary>It is held for as long as the box holds that warning.</summary>
    public static Rule Of(double setting, AlertKind kind, Func<World, Alarm?> assess)
    {
        var hold = Array.Find(AlertTable.Styles(), style => style.Kind == kind && style.Level == AlertLevel.Warning).Hold;
        return new Rule(Contender.Edge with { Setting = setting }, kind.Name(), hold + 1.5 * Cadence.Period, assess);
    }
}
