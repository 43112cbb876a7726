using Edge.Algorithms.Driving;
using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.TimeReserves;

/// <summary>
/// The <see cref="Reserves"/> when both distances are normally distributed. For one position of the other vehicle, each
/// event is an interval of the own distance, whose probability is exact; so only the other's distance needs quadrature.
/// </summary>
/// <param name="Conflict">The probability of a conflict.</param>
/// <param name="Warn">That of a conflict with less than the warning time left to react.</param>
internal readonly record struct ReserveOdds(double Conflict, double Warn)
{
    // The heaviest cell holds 4.6%, so even a sheer step inside it costs no more than 0.023.
    private const int Cells = 64;
    private const double Span = 3.7, CellWidth = 2 * Span / Cells;

    /// <summary>Beyond this many deviations a tail is under 0.00001.</summary>
    private const double Certain = 4.5;

    private static readonly double[] BelowEdge = [.. Enumerable.Range(0, Cells + 1).Select(i => Normal.Cdf(Edge(i)))];

    public static ReserveOdds Of(in Approach own, in Approach other, in ReserveRules rules)
    {
        var (ownMotion, otherMotion) = (own.Predict(rules.Hold), other.Predict(rules.Hold));
        if (other.Sigma <= 0)
        {
            var passes = !other.HasLeft && other.Distance <= otherMotion.Reach;
            return passes ? Given(other.Entry(rules.Hold), other.Exit(rules.Hold), own, ownMotion, rules) : default;
        }

        // The events end abruptly where the other has left or stops short, so the cells are cut there.
        var first = (-other.Clear - other.Distance) / other.Sigma;
        var last = (otherMotion.Reach - other.Distance) / other.Sigma;
        var (conflict, warn) = (0.0, 0.0);
        for (var i = 0; i < Cells; i++)
        {
            var (from, to) = (Math.Max(Edge(i), first), Math.Min(Edge(i + 1), last));
            if (from < to)
            {
                var mass = (to == last ? Normal.Cdf(to) : BelowEdge[i + 1]) - (from == first ? Normal.Cdf(from) : BelowEdge[i]);
                var distance = other.Distance + other.Sigma * 0.5 * (from + to);
                var odds = Given(
                    otherMotion.TimeTo(distance), otherMotion.TimeTo(distance + other.Clear), own, ownMotion, rules);
                (conflict, warn) = (conflict + mass * odds.Conflict, warn + mass * odds.Warn);
            }
        }

        var total = BelowEdge[Cells] - BelowEdge[0];
        return new ReserveOdds(Math.Clamp(conflict / total, 0, 1), Math.Clamp(warn / total, 0, 1));
    }

    private static double Edge(int index) => index * CellWidth - Span;

    private static ReserveOdds Given(
        double otherEntry, double otherExit, in Approach own, in HeldMotion motion, in ReserveRules rules)
    {
        var (clearBy, waitUntil) = (Math.Max(otherEntry - rules.MinGap, 0), otherExit + rules.MinGap);
        var conflict = Between(own, motion.DistanceAt(clearBy) - own.Clear, motion.DistanceAt(waitUntil));
        if (conflict == 0 || rules.WarnTime <= 0)
        {
            return new ReserveOdds(conflict, 0);
        }

        // Reacting at once is best, unless the driver already brakes or accelerates harder: then it is when that ends.
        var heldUntil = Math.Max(rules.WarnTime, motion.Steady.Start);
        var farthest = motion.DistanceAt(clearBy, own.Accel > rules.Kickdown ? heldUntil : rules.WarnTime, rules.Kickdown);
        var shortest = motion.DistanceAt(waitUntil, own.Accel < rules.Brake ? heldUntil : rules.WarnTime, rules.Brake);
        return new ReserveOdds(conflict, Between(own, farthest - own.Clear, shortest));
    }

    private static double Between(in Approach own, double low, double high) =>
        low < high ? Below(own, high) - Below(own, low) : 0;

    private static double Below(in Approach own, double distance)
    {
        var offset = distance - own.Distance;
        return offset >= Certain * own.Sigma ? 1 : offset <= -Certain * own.Sigma ? 0 : Normal.Cdf(offset / own.Sigma);
    }
}
