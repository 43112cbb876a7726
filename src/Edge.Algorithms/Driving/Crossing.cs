using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Driving;

/// <summary>Whether someone who crosses the road will be in a car's way: on foot, by bicycle or in a car.</summary>
internal static class Crossing
{
    // People come briskly up to the kerb. So they count only once a firm stop would no longer leave them this far from the car.
    private const double Clearance = 0.7; // m

    // A radar gives no size, but what is faster is longer and brakes harder: a walker, a bicycle, a car.
    private const double HalfLengthTime = 0.2; // s at its speed
    private const double MostHalfLength = 2.3; // m
    private const double LeastBraking = 1.8; // m/s²
    private const double BrakingRate = 0.1; // m/s² for each m/s

    private const double PaceDoubt = 0.3; // s: it may come this much sooner or later

    /// <param name="apart">Of its middle from the car's line; m, left positive.</param>
    /// <param name="speed">Across the road; m/s, left positive.</param>
    /// <param name="sigma">Of <paramref name="apart"/>.</param>
    /// <param name="arrival">Until the car gets there, s.</param>
    public static double InTheWay(double apart, double speed, double sigma, double halfWidth, double arrival)
    {
        var (before, pace) = (-Math.Sign(speed) * apart, Math.Abs(speed));
        var reach = halfWidth + Math.Min(HalfLengthTime * pace, MostHalfLength);
        var stop = before - pace * pace / (2 * (LeastBraking + BrakingRate * pace));
        var then = Math.Abs(before - pace * arrival);
        return Normal.Cdf(Math.Min(reach + Clearance - stop, reach + PaceDoubt * pace - then) / sigma);
    }
}
