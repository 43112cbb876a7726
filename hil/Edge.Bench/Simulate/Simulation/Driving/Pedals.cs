using Edge.Algorithms.Numerics;

namespace Edge.Bench.Simulation;

/// <summary>A driver's feet: the least of what the wished speed, a stop, the bends and the vehicle ahead allow.</summary>
internal sealed class Pedals(Vehicle vehicle, Traffic traffic, DriverStyle style)
{
    private const double MaxJerk = 20, MaxDecel = 9.5, SettlingTime = 0.3, StandingGap = 2.5, LookInterval = 0.2;

    private double _speed = vehicle.Speed, _rate = style.Accel, _stamped;
    private double _stopAt = double.NaN, _stopDecel, _wait;
    private bool _stopping;
    private double _bendSpeed, _nextLook;
    private PaceKeeper? _pace;

    public double Headway { get; set; } = style.Headway;

    public void SetSpeed(double speed, double rate)
    {
        (_speed, _rate, _stamped, _stopAt) = (speed, rate, 0, double.NaN);
        _pace = null;
    }

    public void Keep(Pace pace) => _pace = new PaceKeeper(pace, vehicle, traffic);

    public void Stamp(double decel) => _stamped = decel;

    public void StopAt(double along, double decel, double wait) =>
        (_stopAt, _stopDecel, _wait, _stopping) = (along, decel, wait, false);

    public double Accel()
    {
        if (_stamped > 0)
        {
            return -_stamped;
        }

        var cruise = _pace?.Accel() ?? ForSpeed();
        var wished = Math.Min(Math.Min(cruise, ForStop()), Math.Min(ForBends(), ForLeader()));
        var change = MaxJerk * Traffic.Step;
        return Math.Clamp(Math.Max(wished, -MaxDecel), vehicle.Accel - change, vehicle.Accel + change);
    }

    private double ForSpeed() => _speed == 0 ? -_rate : Math.Clamp((_speed - vehicle.Speed) / SettlingTime, -_rate, _rate);

    private double ForStop()
    {
        if (double.IsNaN(_stopAt))
        {
            return double.PositiveInfinity;
        }

        var needed = vehicle.Speed * vehicle.Speed / (2 * Math.Max(_stopAt - vehicle.Along - vehicle.Length / 2, 0.001));
        _stopping |= needed >= _stopDecel;
        if (_stopping && vehicle.Speed == 0 && (_wait -= Traffic.Step) <= 0)
        {
            _stopAt = double.NaN;
        }

        return !_stopping ? double.PositiveInfinity : vehicle.Speed < 0.2 ? -_stopDecel : -needed;
    }

    private double ForBends()
    {
        const double Response = 0.5;
        if (traffic.Time >= _nextLook)
        {
            var (least, horizon) = (double.PositiveInfinity, vehicle.Speed * (Response + vehicle.Speed / (2 * style.Decel)) + 5);
            if (_pace is not null)
            {
                horizon = Math.Min(horizon, _pace.PlannedFrom - vehicle.Along - vehicle.Length / 2);
            }

            for (var ahead = 0.0; ahead < horizon; ahead += 2 + ahead / 20)
            {
                var inBend = style.LateralAccel / Math.Abs(vehicle.Route!.At(vehicle.Along + ahead).Curvature);
                least =
                    Math.Min(least, inBend + 2 * style.Decel * Math.Max(0, ahead - vehicle.Speed * (Response + LookInterval)));
            }

            (_bendSpeed, _nextLook) = (Math.Sqrt(least), traffic.Time + LookInterval);
        }

        return Math.Max((_bendSpeed - vehicle.Speed) / Response, -2 * style.Decel);
    }

    // The interaction term of the Intelligent Driver Model (Treiber, Hennecke and Helbing, 2000).
    private double ForLeader()
    {
        if (Headway == 0 || traffic.Ahead(vehicle) is not { } leader)
        {
            return double.PositiveInfinity;
        }

        var approach = (vehicle.Speed - leader.Speed) / (2 * Math.Sqrt(style.Accel * style.Decel));
        var wishedGap = StandingGap + vehicle.Speed * Math.Max(0, Headway + approach);
        return style.Accel * (1 - Portable.Square(wishedGap / Math.Max(leader.Gap, 0.1)));
    }
}
