using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Driving;

/// <summary>How much of a lead's present braking lasts.</summary>
internal static class LeadBraking
{
    // In a queue, most gentle braking is a dab at the pedal. It counts in full once its mean has reached this share of it.
    private const double Sustained = 0.74;
    private const double Queue = 40 / 3.6; // m/s
    private const double FreeFlow = 48 / 3.6; // m/s
    private const double Gentle = 3.35; // m/s²
    private const double Hard = 5; // m/s²

    /// <param name="speed">Of the follower.</param>
    /// <param name="meanAccel">The lead's, over the last second.</param>
    public static double Lasting(double speed, double leadAccel, double meanAccel)
    {
        var inQueue = Math.Max(leadAccel, Math.Min(meanAccel / Sustained, 0));
        return double.Lerp(inQueue, leadAccel, Math.Max(Ramp.Of(speed, Queue, FreeFlow), Ramp.Of(-leadAccel, Gentle, Hard)));
    }
}
