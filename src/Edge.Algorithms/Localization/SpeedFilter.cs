using Edge.Algorithms.Tracking;

namespace Edge.Algorithms.Localization;

/// <summary>A speed and its acceleration, from the wheels or from GNSS, sharpened by an accelerometer if there is one.</summary>
internal struct SpeedFilter
{
    private const double WheelNoise = 0.04; // m/s
    private const double GnssNoise = 0.15; // m/s
    private const double Jerk = 1; // m/s² in a second
    private const double AccelerometerSmoothing = 0.08; // s

    private RateFilter _filter;
    private double _accelerometer;
    private bool _hasAccelerometer;

    public readonly double Speed => _filter.Value;

    public readonly double Accel => _filter.Rate;

    /// <param name="accelerometer">Only its changes are used: its level holds the road's slope.</param>
    public void Predict(double elapsed, double? accelerometer)
    {
        _filter.Predict(elapsed, Jerk);
        if (_hasAccelerometer && accelerometer is { } reading)
        {
            var change = (reading - _accelerometer) * elapsed / (elapsed + AccelerometerSmoothing);
            _filter.Rate += change;
            _accelerometer += change;
        }
        else
        {
            _accelerometer = accelerometer ?? 0;
        }

        _hasAccelerometer = accelerometer is not null;
    }

    /// <param name="since">The last measurement, s; null to begin anew.</param>
    public void Measure(double speed, bool isFromWheels, double? since)
    {
        // A change of source or the end of a gap is a step, and no acceleration.
        var noise = isFromWheels ? WheelNoise : GnssNoise;
        if (since is { } gap && Math.Abs(speed - Speed) <= 1 + 5 * Math.Min(gap, 1))
        {
            _filter.Update(speed, noise);
        }
        else
        {
            _filter = new RateFilter(speed, noise, rateSigma: 1);
        }
    }
}
