namespace Edge.Algorithms.Tracking;

/// <summary>Another vehicle's speed, its acceleration now, and how much of that has lasted.</summary>
internal struct SpeedTrend(double speed)
{
    private const double Noise = 0.15; // m/s
    private const double Jerk = 1.2; // m/s² in a second
    private const double BrakingJerk = 1; // 1/s: a driver who brakes changes the pedal sooner, the harder it is pressed
    private const double Memory = 1; // s

    private RateFilter _filter = new(speed, Noise, rateSigma: 0.7);

    public readonly double Speed => _filter.Value;

    public readonly double Accel => _filter.Rate;

    /// <summary>The acceleration's mean over about the last second.</summary>
    public double MeanAccel { get; private set; }

    public void Predict(double elapsed)
    {
        _filter.Predict(elapsed, Jerk + BrakingJerk * Math.Max(-Accel, 0));
        MeanAccel += (Accel - MeanAccel) * elapsed / (elapsed + Memory);
    }

    public void Update(double measured) => _filter.Update(measured, Noise);
}
