using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Driving;

/// <summary>How much of a lead's present braking lasts.</summary>
internal static class LeadBraking
{
    // In a queue, gentle braking mostly eases at once: nine times in ten, the next 1.3 s show under this share of it.
    private const double InQueue = 0.75;

    private const double Queue = 40 / 3.6; // m/s
    private const double FreeFlow = 48 / 3.6; // m/s
    private const double Gentle = 3.35; // m/s²
    private const double Hard = 5; // m/s²

    /// <param name="speed">Of the follower.</param>
    public static double Lasting(double speed, double leadAccel) =>
        leadAccel * (InQueue + (1 - InQueue) * Math.Max(Ramp.Of(speed, Queue, FreeFlow), Ramp.Of(-leadAccel, Gentle, Hard)));
}
