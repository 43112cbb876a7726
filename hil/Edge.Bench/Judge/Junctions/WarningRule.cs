using Edge.Algorithms.TimeReserves;
using Edge.Runtime.Warnings;

namespace Edge.Bench.Junctions;

/// <summary>A way to decide that the encounters with one vehicle call for a warning.</summary>
internal sealed record WarningRule(string Name, Func<Encounter[], CrossTrafficSettings, bool> Warns)
{
    /// <summary>The field test pads each car's stay in the zone by this, s.</summary>
    private const double Padding = 0.6;

    /// <summary>The field test warns above this <see cref="Overlap"/>.</summary>
    public const double LeastOverlap = 0.15;

    public static WarningRule[] All { get; } =
    [
        OneByOne("field_test", (encounter, settings) => Overlap(encounter.Own, encounter.Other) > LeastOverlap
            && Trace.TimeToBrake(encounter.Own.Distance, encounter.Own.Speed) < settings.Rules.WarnTime),
        OneByOne("deterministic", (encounter, settings) => TimeToReact(encounter, settings) < settings.Rules.WarnTime),
        OneByOne("probabilistic", IsLikely),
        new("edge", (encounters, settings) => encounters[0].Own.Speed >= settings.MinSpeed
            && (settings with { NoticeTime = 0 }).ThreatOf(encounters).Warn >= settings.RouteConfidence),
    ];

    public static double[] WarnTimes { get; } = [0.6, 0.8, 1.0, 1.2, 1.4, 1.6, 1.8, 2.0, 2.3, 2.6];

    /// <summary>Eichhorn (3.1): the product of the two cars' shares of common time in the zone, at constant speeds.</summary>
    public static double Overlap(Approach ours, Approach theirs)
    {
        var (own, other) = (Stay(ours), Stay(theirs));
        var common = Math.Max(Math.Min(own.Until, other.Until) - Math.Max(own.From, other.From), 0);
        return common / (own.Until - own.From) * common / (other.Until - other.From);

        static (double From, double Until) Stay(Approach car) => (car.Entry(hold: 0) - Padding, car.Exit(hold: 0) + Padding);
    }

    /// <summary>All rules share the box's lanes, turn intent and least speed, so that only the rule itself differs.</summary>
    private static WarningRule OneByOne(string name, Func<Encounter, CrossTrafficSettings, bool> isDue) =>
        new(name, (encounters, settings) => settings.RouteConfidence <= encounters
            .Where(encounter => Math.Min(encounter.Own.Speed, encounter.Other.Speed) >= settings.MinSpeed)
            .Where(encounter => isDue(encounter, settings))
            .Sum(encounter => encounter.Probability));

    private static double? TimeToReact(Encounter encounter, CrossTrafficSettings settings) =>
        Reserves.Of(encounter.Own, encounter.Other, settings.Rules).TimeToReact;

    // The first test only saves the quadrature where it cannot come out above one half.
    private static bool IsLikely(Encounter encounter, CrossTrafficSettings settings) =>
        TimeToReact(encounter, settings) < settings.Rules.WarnTime + 1
        && ReserveOdds.Of(encounter.Own, encounter.Other, settings.Rules).Warn > settings.Confidence;
}
