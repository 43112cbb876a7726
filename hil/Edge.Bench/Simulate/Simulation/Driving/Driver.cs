using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using Edge.Drivers.Hmi;

namespace Edge.Bench.Simulation;

/// <summary>Something that a driver does once, as soon as the trigger holds.</summary>
internal sealed record Cue(Func<Vehicle, Traffic, bool> Trigger, Action<Driver> Act)
{
    /// <summary>Where a scenario file has it, in words; null for one that code made.</summary>
    public string? Place { get; init; }

    public static Cue At(double time, Action<Driver> act) => new((_, traffic) => traffic.Time >= time, act);
}

/// <summary>Keeps a vehicle on its route at its speed, carries out its cues, and may react to the box's lamps.</summary>
internal sealed class Driver
{
    /// <summary>Slowing harder than this takes the brake pedal, m/s².</summary>
    public const double CoastingAccel = -0.6;

    private const double ButtonPress = 0.2;

    private readonly List<Cue> _cues;
    private readonly Pedals _pedals;
    private readonly Steering _steering;
    private readonly Reaction _reaction;
    private readonly double _entered;
    private double _accel, _curvature, _indicatorUntil, _buttonUntil;

    public Driver(Vehicle vehicle, Traffic traffic, DriverStyle style, SeededRandom random)
    {
        (Vehicle, Traffic, Style) = (vehicle, traffic, style.Varies ? style.Varied(random) : style);
        (_cues, _entered) = ([.. vehicle.Plan.Cues], Math.Max(0, traffic.Time));
        _pedals = new Pedals(vehicle, traffic, Style);
        _steering = new Steering(vehicle, Style, random);
        _reaction = new Reaction(this);
    }

    public Vehicle Vehicle { get; }

    public Traffic Traffic { get; }

    public DriverStyle Style { get; }

    /// <summary>Seconds since the vehicle came into the scene.</summary>
    public double Age => Traffic.Time - _entered;

    /// <summary>Speeds up or slows down at a rate in m/s². Ends a stop or an emergency stop.</summary>
    public void SetSpeed(double speed, double rate) => _pedals.SetSpeed(speed, rate);

    /// <summary>Drives through a junction at a person's pace, until a speed is set.</summary>
    public void Keep(Pace pace) => _pedals.Keep(pace);

    /// <summary>The emergency stop: the whole deceleration at once.</summary>
    public void Brake(double decel) => _pedals.Stamp(decel);

    /// <summary>Brakes as late as it can at <paramref name="decel"/>, to stand with the front at a place on the route.</summary>
    public void StopAt(double along, double decel, double wait = double.PositiveInfinity) => _pedals.StopAt(along, decel, wait);

    /// <summary>Keeps a time gap, in s, to whoever is ahead. With 0 the driver is blind to traffic.</summary>
    public void Follow(double headway) => _pedals.Headway = headway;

    /// <summary>Moves to the left (or right, if negative) with a sine of lateral acceleration.</summary>
    public void Shift(double distance, double duration) =>
        _steering.Begin(new SideStep(Traffic.Time, distance, duration, duration / 2));

    public void ChangeLane(Side side, double? duration = null) =>
        Shift((int)side * Traffic.Road.LaneWidth, duration ?? Style.LaneChangeTime);

    /// <summary>The same at a steady lateral speed, which builds up over a second.</summary>
    public void Drift(double distance, double lateralSpeed)
    {
        var steady = Math.Abs(distance / lateralSpeed);
        _steering.Begin(new SideStep(Traffic.Time, distance, steady + Math.Min(1, steady), Math.Min(1, steady)));
    }

    /// <summary>Gives up the move across the road that is under way, or undoes the last one.</summary>
    public void SteerBack() => _steering.TurnBack(Traffic.Time, Style.SwerveTime);

    public void React(Response response) => _reaction.Response = response;

    /// <summary>Sets the deviation of the slow weaving about the wished line, m.</summary>
    public void Wander(double sigma) => _steering.Wander = sigma;

    public void Indicate(Side side, double duration) => (Vehicle.Indicator, _indicatorUntil) = (side, Traffic.Time + duration);

    public void PressButton() => _buttonUntil = Traffic.Time + ButtonPress;

    /// <summary>Those whose triggers have not yet held.</summary>
    public IReadOnlyList<Cue> WaitingCues => _cues;

    /// <summary>Adds a cue while the scene runs.</summary>
    public void Plan(Cue cue) => _cues.Add(cue);

    public void See(Lamps lamps) => _reaction.See(lamps);

    public void Decide()
    {
        for (var i = 0; i < _cues.Count; i++)
        {
            if (_cues[i] is var cue && cue.Trigger(Vehicle, Traffic))
            {
                _cues.RemoveAt(i--);
                cue.Act(this);
            }
        }

        (_accel, _curvature) = (_pedals.Accel(), _steering.Curvature(Traffic.Time));
        Vehicle.Braking = _accel < CoastingAccel || Vehicle.Speed == 0;
        Vehicle.Indicator = Traffic.Time < _indicatorUntil ? Vehicle.Indicator : Side.None;
        Vehicle.ButtonDown = Traffic.Time < _buttonUntil;
    }

    public void Move()
    {
        if (Vehicle.Speed > 0 || _accel > 0 || Vehicle.Accel != 0)
        {
            Vehicle.Move(_accel, _curvature);
        }
    }
}
