namespace Edge.Runtime.Prediction;

/// <summary>Reads from a vehicle's motion whether its driver means to stop before a place.</summary>
internal static class Stopping
{
    /// <summary>
    /// Whoever slows by more than this has seen something (m/s²), and whoever is slower than this is creeping up to look (m/s).
    /// </summary>
    private const double Braking = 1, Creeping = 1.5;

    /// <summary>A driver who is speeding up goes on for this long before the brakes can bite, s.</summary>
    private const double PedalChange = 0.3;

    /// <summary>Whether the driver is not braking, and could not stop within the distance at this deceleration either.</summary>
    public static bool Overruns(double speed, double accel, double distance, double deceleration)
    {
        var top = speed + Math.Max(accel, 0) * PedalChange;
        return speed > Creeping && accel > -Braking && top * top / (2 * deceleration) > distance;
    }
}
