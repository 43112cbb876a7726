using Edge.Algorithms;
using Edge.Algorithms.Localization;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Perception;

/// <summary>The own speed and acceleration: from the wheels, sharpened by the accelerometer, or else from GNSS.</summary>
internal sealed class SpeedEstimate : IStateful
{
    private const double LongestSilence = 0.5; // s: GNSS stands in for wheels that have been silent this long

    private SpeedFilter _filter;
    private double _measuredAt = double.NegativeInfinity;
    private FrozenBus _frozen;

    public bool IsKnown { get; private set; }

    /// <summary>False where the speed is from GNSS, and so needs no scale.</summary>
    public bool IsFromWheels { get; private set; }

    /// <summary>Never negative: most cars do not tell the direction.</summary>
    public double Speed => IsKnown ? Math.Max(0, _filter.Speed) : 0;

    public double Accel => Speed > 0.05 ? _filter.Accel : 0;

    public void Update(BusSignals bus, World world)
    {
        var gnssSpeed = world.Readings.Gnss?.Fix.Speed;
        var wheels = bus[Quantity.Speed] is { } signed ? Math.Abs(signed) : (double?)null;
        IsFromWheels = !_frozen.Update(bus, world.Readings.Gnss) && wheels is not null;

        _filter.Predict(world.Elapsed, IsFromWheels ? bus[Quantity.Accel] : null);
        if (IsFromWheels && bus.IsNew(Quantity.Speed))
        {
            world.Health.Heard(Sensor.Can);
            Measure(wheels!.Value, isFromWheels: true, world.Time);
        }
        else if (gnssSpeed is { } speed && (!IsFromWheels || world.Time - _measuredAt > LongestSilence))
        {
            Measure(speed, isFromWheels: false, world.Time);
        }

        IsKnown = world.Time - _measuredAt <= world.Health.Patience(IsFromWheels ? Sensor.Can : Sensor.Gnss);
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _filter);
        state.Value(ref _measuredAt);
        state.Value(ref _frozen);
        IsKnown = state.Value(IsKnown);
    }

    private void Measure(double speed, bool isFromWheels, double now)
    {
        _filter.Measure(speed, isFromWheels, IsKnown ? now - _measuredAt : null);
        _measuredAt = now;
    }
}
