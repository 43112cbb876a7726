using Edge.Algorithms.Numerics;

namespace Edge.Bench.Junctions;

/// <summary>One approach of a driver who ignored the box, with the times at which it and each rule would have warned.</summary>
/// <param name="Warned">When the box's buzzer began.</param>
/// <param name="PlainWarned">The same for <see cref="PlainCrossingRule"/>.</param>
/// <param name="Due">By the places in <see cref="WarningRule.All"/> and <see cref="WarningRule.WarnTimes"/>.</param>
internal sealed record ApproachOutcome(JunctionCase Case, double? Warned, double? PlainWarned, double?[,] Due)
{
    private const double ReactionTime = 1;

    public Conduct Conduct { get; } = Conducts.Of(Case);

    /// <summary>The risk of an injury of MAIS 2 or worse (Eichhorn 6.4), for a difference of velocities in m/s.</summary>
    public static double InjuryRisk(double impactSpeed) => 1 / (1 + Portable.Exp(4.98 - 0.04 * 3.6 * impactSpeed));

    /// <summary>The relative drop of that risk (6.5), had the driver braked in answer to a warning at a time.</summary>
    public double Benefit(double? warned)
    {
        var (trace, zone) = (Case.Trace, Case.Zone);
        var (front, speed, _) = trace.At(warned + ReactionTime ?? 0);
        if (warned is null || front >= zone || Case.Impact is not { } other)
        {
            return 0;
        }

        var (braked, unwarned) = (speed * speed - 2 * Trace.Braking * (zone - front), trace.At(trace.TimeAt(zone)).Speed);
        return braked <= 0 ? 1 : 1 - Risk(Math.Sqrt(braked)) / Risk(unwarned);

        double Risk(double ownSpeed) => InjuryRisk((other - new Vec2(ownSpeed, 0)).Length);
    }
}
