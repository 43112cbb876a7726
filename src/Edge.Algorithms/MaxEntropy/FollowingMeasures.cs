namespace Edge.Algorithms.MaxEntropy;

/// <summary>What can be measured while following or meeting a car, in SI units; null where it is not at hand.</summary>
/// <param name="Ttc">Infinite while the gap does not shrink.</param>
/// <param name="Thw">Infinite at standstill.</param>
/// <param name="Crash">The probability of a crash with the lead, from the forecast of its occupancy.</param>
/// <param name="Pet">With a vehicle that crosses: from the first leaving the shared zone to the second entering it.</param>
internal readonly record struct FollowingMeasures(
    double? Ttc, double? Thw, double? Speed, double? ClosingSpeed, double? LeadAccel, double? Accel,
    double? Crash = null, double? Pet = null)
{
    public const int TtcIndex = 0, CrashIndex = 6, PetIndex = 7;

    /// <summary>As a rule file names them, in the order of the indexer.</summary>
    public static readonly string[] Names = ["ttc", "thw", "speed", "closing_speed", "lead_accel", "accel", "p_crash", "pet"];

    public double? this[int index] =>
        index switch { 0 => Ttc, 1 => Thw, 2 => Speed, 3 => ClosingSpeed, 4 => LeadAccel, 5 => Accel, 6 => Crash, _ => Pet };

    public static FollowingMeasures Of(double gap, double? speed, double? closingSpeed, double? leadAccel, double? accel) =>
        new(TimeToCover(gap, closingSpeed), TimeToCover(gap, speed), speed, closingSpeed, leadAccel, accel);

    /// <summary>The state of a measure: the number of edges at or below its value.</summary>
    public static int StateOf(double value, ReadOnlySpan<double> edges)
    {
        var state = 0;
        while (state < edges.Length && value >= edges[state])
        {
            state++;
        }

        return state;
    }

    private static double? TimeToCover(double gap, double? speed) =>
        speed <= 0 ? double.PositiveInfinity : Math.Max(gap, 0) / speed;
}
