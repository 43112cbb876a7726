using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Manoeuvres;

/// <summary>
/// The likelier side of a manoeuvre and its probability, from the models' confidences and the indicator, which is no feature
/// of theirs. The default is no manoeuvre.
/// </summary>
internal readonly record struct ManoeuvreOdds(Side Side, double Weight)
{
    private const double LeastWeight = 0.1;
    private const double IndicatorOdds = 8; // multiplies the odds of its side, and divides the other's

    // The least weight of an indicated lane change.
    private const double Waiting = 0.19; // enough for a notice of an occupied lane, but for no warning
    private const double Drifting = 0.7; // once the car moves over
    private const double WeavingSpeed = 0.18; // m/s: a slower drift is lane keeping
    private const double MovingOverSpeed = 0.4; // m/s

    public static ManoeuvreOdds OfTurn(double left, double right, Side indicator) => Likelier(left, right, indicator, 0);

    /// <param name="lateralSpeed">In the lane; m/s, left positive.</param>
    public static ManoeuvreOdds OfLaneChange(double left, double right, Side indicator, double lateralSpeed)
    {
        var movesOver = Ramp.Of(lateralSpeed * (int)indicator, WeavingSpeed, MovingOverSpeed);
        return Likelier(left, right, indicator, Waiting + (Drifting - Waiting) * movesOver);
    }

    private static ManoeuvreOdds Likelier(double left, double right, Side indicator, double leastIndicated)
    {
        (left, right) = indicator switch
        {
            Side.Left => (Math.Max(Scaled(left, IndicatorOdds), leastIndicated), Scaled(right, 1 / IndicatorOdds)),
            Side.Right => (Scaled(left, 1 / IndicatorOdds), Math.Max(Scaled(right, IndicatorOdds), leastIndicated)),
            _ => (left, right),
        };
        return Math.Max(left, right) < LeastWeight ? default : left > right ? new(Side.Left, left) : new(Side.Right, right);
    }

    private static double Scaled(double confidence, double odds) => odds * confidence / (1 + (odds - 1) * confidence);
}
