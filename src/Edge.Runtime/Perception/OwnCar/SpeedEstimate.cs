using Edge.Algorithms;
using Edge.Algorithms.Tracking;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Perception;

/// <summary>The own speed and acceleration: from the wheels, sharpened by the accelerometer, or else from GNSS.</summary>
internal sealed class SpeedEstimate : IStateful
{
    private const double WheelNoise = 0.04, GnssNoise = 0.15, Jerk = 1.0;
    private const double AccelerometerSmoothing = 0.08;

    // GNSS stands in for wheels that have been silent for this long, s.
    private const double LongestSilence = 0.5;

    private RateFilter _filter;
    private double? _accelerometer;
    private double _measuredAt = double.NegativeInfinity;
    private FrozenBus _frozen;

    public bool IsKnown { get; private set; }

    /// <summary>False where the speed is from GNSS, and so needs no scale.</summary>
    public bool IsFromWheels { get; private set; }

    /// <summary>Never negative: most cars do not tell the direction.</summary>
    public double Speed => IsKnown ? Math.Max(0, _filter.Value) : 0;

    public double Accel => Speed > 0.05 ? _filter.Rate : 0;

    public void Update(BusSignals bus, World world)
    {
        var gnssSpeed = world.Readings.Gnss?.Fix.Speed;
        var wheels = bus[Quantity.Speed] is { } signed ? Math.Abs(signed) : (double?)null;
        IsFromWheels = !_frozen.Update(bus, world.Readings.Gnss) && wheels is not null;

        _filter.Predict(world.Elapsed, Jerk);
        FollowAccelerometer(IsFromWheels ? bus[Quantity.Accel] : null, world.Elapsed);
        if (IsFromWheels && bus.IsNew(Quantity.Speed))
        {
            world.Health.Heard(Sensor.Can);
            Measure(wheels!.Value, WheelNoise, world.Time);
        }
        else if (gnssSpeed is { } speed && (!IsFromWheels || world.Time - _measuredAt > LongestSilence))
        {
            Measure(speed, GnssNoise, world.Time);
        }

        IsKnown = world.Time - _measuredAt <= world.Health.Patience(IsFromWheels ? Sensor.Can : Sensor.Gnss);
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _filter);
        _accelerometer = state.Value(_accelerometer);
        state.Value(ref _measuredAt);
        state.Value(ref _frozen);
        IsKnown = state.Value(IsKnown);
    }

    // Only its changes are used: its level holds the road's slope, and the wheels correct that.
    private void FollowAccelerometer(double? reading, double elapsed)
    {
        var change = (reading - _accelerometer) * elapsed / (elapsed + AccelerometerSmoothing);
        _filter.Rate += change ?? 0;
        _accelerometer = _accelerometer + change ?? reading;
    }

    private void Measure(double speed, double noise, double now)
    {
        // A change of source or the end of a gap is a step, and no acceleration.
        if (!IsKnown || Math.Abs(speed - _filter.Value) > 1 + 5 * Math.Min(now - _measuredAt, 1))
        {
            _filter = new RateFilter(speed, noise, rateSigma: 1);
        }
        else
        {
            _filter.Update(speed, noise);
        }

        _measuredAt = now;
    }
}
