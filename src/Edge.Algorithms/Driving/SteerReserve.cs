namespace Edge.Algorithms.Driving;

/// <summary>How long a driver may go on as now, and still get round the car ahead by steering.</summary>
internal static class SteerReserve
{
    private const double LateralAccel = 4; // m/s²: a brisk swerve, which any dry road bears
    private const double Wall = 1000; // m/s²: with such brakes, the reserve lasts until the cars touch

    /// <summary>In s; negative where it is too late. The cars move as for <see cref="BrakeReserve"/>.</summary>
    /// <param name="shift">By which the own car must move over to pass, m.</param>
    public static double Round(double gap, (double Speed, double Accel) own, (double Speed, double Accel) lead, double shift) =>
        BrakeReserve.Behind(gap, own, lead, Wall) - Math.Sqrt(2 * Math.Max(shift, 0) / LateralAccel);
}
