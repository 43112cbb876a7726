namespace Edge.Algorithms.Tracking;

/// <summary>
/// Tells an echo that crosses the beam from one that stands. Doppler shows neither as moving, so it takes a second of angles.
/// </summary>
internal struct CrossingWatch
{
    private const double Needed = 1; // s
    private const double Most = 1.2; // s
    private const double Loss = 2; // for each second in which it may be standing
    private const double SpeedMemory = 0.3; // s
    private const double SlipMemory = 0.5; // s

    private double _seconds, _meanSpeed;

    // By how much its range changes faster than its Doppler says, m/s. Such an echo slides along a rail, and is no one thing.
    private double _slip;

    public readonly bool IsSure => _seconds >= Needed;

    public readonly bool IsSuspected => _seconds > 0;

    /// <param name="speed">Across the beam, over ground.</param>
    /// <param name="rangeStep">The correction of its range by this scan, m.</param>
    /// <param name="interval">Since the scan before, s.</param>
    public void Update(double speed, double distance, double rangeStep, in OwnMotion own, double interval)
    {
        _slip += (rangeStep - _slip * interval) / (interval + SlipMemory);
        _meanSpeed += (speed - _meanSpeed) * interval / (interval + SpeedMemory);
        var crosses = Math.Abs(speed) > own.LateralDoubt(distance, speed > 0 ? 1 : -1) && Math.Abs(_slip) < own.SpeedDoubt;
        _seconds = Math.Clamp(_seconds + (crosses ? interval : -Loss * interval), 0, Most);
    }

    /// <summary>Slowing counts at once, and a spurt only once it lasts.</summary>
    public readonly double Steadied(double speed) => Math.MinMagnitude(speed, _meanSpeed);
}
