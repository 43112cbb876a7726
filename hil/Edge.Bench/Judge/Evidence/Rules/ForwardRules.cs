using Edge.Runtime.Beliefs;
using Edge.Runtime.Cycle;
using Edge.Runtime.Warnings;

namespace Edge.Bench.Evidence;

/// <summary>The plain rules for the forward warning, and Edge's own at other warning times and sensitivities.</summary>
internal static class ForwardRules
{
    public const string Kind = "forward";
    public const double G = 9.81; // m/s²

    private static readonly double[] WarnTimes = [0.9, 1.1, 1.5, 1.8, 2.1]; // s

    public static IEnumerable<Rule> For(Loop loop)
    {
        var settings = loop.Setup.Settings.Forward;
        return
        [
            .. WarnTimes.Select(time => EdgeWith(settings with { WarnTime = time })),
            .. Sensitivity.All.Where(each => each != settings.Sensitivity).Select(each =>
                EdgeWith(settings with { Sensitivity = each }) with { Contender = new(Role.Sensitivity, $"Edge, {each.Name}") }),
            .. Plain(),
        ];
    }

    public static IEnumerable<Rule> Plain()
    {
        var lead = new NearestEcho();
        IEnumerable<Rule> Swept(string name, double usual, double[] others, Func<Following, double, bool> warns) =>
            Rule.Swept(name, Kind, usual, others, (world, setting) => lead.In(world) is { } now && warns(now, setting)
                ? new Alarm(Kind) { IsAtStanding = Alarm.Stands(now.Lead.Speed, now.Own.Speed) }
                : null);

        return
        [
            .. Swept("TTC under 2.7 s", 2.7, [1.8, 2.2, 3.2, 3.8, 4.5], (now, ttc) => now.Gap < ttc * now.ClosingSpeed),
            .. Swept("Needs 0.5 g after 1.2 s", 1.2, [0.6, 0.8, 1, 1.4, 1.6, 1.9], NeedsHalfG),
            .. Swept("NHTSA's imminent level", 1.6, [0.6, 0.9, 1.2, 1.9], IsImminent),
            .. Swept("Fitted rule", 0.8, [0.4, 0.6, 1, 1.2, 1.5], IsOverFittedLimit),
        ];
    }

    private static bool NeedsHalfG(Following now, double delay) => LeastGap.Of(now.Gap, now.Own, now.Lead, delay, 0.5 * G) < 0;

    /// <summary>The highest level of NHTSA's rear-end alert algorithm.</summary>
    private static bool IsImminent(Following now, double delay)
    {
        const double DelayOnThePedal = 0.5; // s
        const double Standoff = 2; // m
        const double StandoffTime = 0.1; // s
        var miss = LeastGap.Of(now.Gap, now.Own, now.Lead, now.IsPedalDown ? DelayOnThePedal : delay, 0.55 * G);
        return now.ClosingSpeed > 0 && miss < Standoff + StandoffTime * now.Own.Speed;
    }

    /// <summary>The best of 9,000 such rules on the public data, at the false rate of Edge 0.1. It loses on other data.</summary>
    private static bool IsOverFittedLimit(Following now, double delay)
    {
        const double SoonerOnThePedal = 0.2; // s
        const double Lasting = 0.75; // of the lead's braking
        const double LimitStanding = 5; // m/s²
        const double LimitFast = 3; // m/s²
        const double Fast = 12; // m/s
        var limit = double.Lerp(LimitStanding, LimitFast, Math.Min(now.Own.Speed / Fast, 1));
        var lead = now.Lead with { Decel = Lasting * now.Lead.Decel };
        return LeastGap.Of(now.Gap, now.Own, lead, now.IsPedalDown ? delay - SoonerOnThePedal : delay, limit) < 0;
    }

    /// <summary>A warning only reads the world, so a second one can share Edge's.</summary>
    private static Rule EdgeWith(ForwardSettings settings)
    {
        var warning = new ForwardWarning(settings);
        Alarm? Assess(World world) => warning.Assess(world) is { Level: AlertLevel.Warning } alert
            ? new Alarm(Kind) { IsAtStanding = Alarm.Stands(world.Ego.Speed - Value(alert, "closing_speed"), world.Ego.Speed) }
            : null;
        return EdgeRule.Of(settings.WarnTime, AlertKind.Forward, Assess);
    }

    private static double Value(Alert alert, string name) =>
        Enumerable.Range(0, alert.Cause.Count).Select(i => alert.Cause[i]).First(item => item.Name == name).Value;
}
