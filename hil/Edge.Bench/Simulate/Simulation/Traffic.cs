using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;

namespace Edge.Bench.Simulation;

/// <summary>Moves, adds and removes vehicles from outside, as a traffic simulator's output does.</summary>
internal interface ITrafficSource
{
    /// <summary>Called once a step, at time 0 too, before the drivers act.</summary>
    void Step(Traffic traffic);
}

/// <param name="ImpactSpeed">The size of the difference of the two velocities, m/s.</param>
internal sealed record Crash(double Time, Vehicle Car, Vehicle Other, double ImpactSpeed)
{
    public override string ToString() => $"a crash of {Car.Name} and {Other.Name} at {Time:0.00} s, at {ImpactSpeed:0.0} m/s";
}

/// <summary>The nearest vehicle in a driver's way.</summary>
/// <param name="Gap">Bumper to bumper, m.</param>
/// <param name="Speed">The part of its velocity along the follower's path; so is its acceleration.</param>
internal readonly record struct Leader(Vehicle Vehicle, double Gap, double Speed, double Accel);

/// <summary>The true world of one run: the clock, the road and everything on it.</summary>
internal sealed class Traffic(Road road, GeoPoint origin, SeededRandom random)
{
    public const double Step = 0.02;
    public const long StepNs = 20_000_000;

    /// <summary>The monotonic clock at time 0, as on a board that has just booted.</summary>
    public const long StartNs = 10_000_000_000;

    /// <summary>Every scene begins at 2026-09-21 14:13:20 UTC.</summary>
    public const long StartUtcNs = 1_790_000_000_000_000_000;

    private const double SightDistance = 250;

    private readonly Dictionary<Type, object> _shared = [];
    private readonly List<Vehicle> _vehicles = [];
    private long _steps = -1;
    private int _lastId;

    public event Action<Vehicle>? Added, Removed;

    public Road Road { get; } = road;

    public Scenery? Scenery { get; init; }

    public LocalFrame Frame { get; } = new(origin);

    /// <summary>Seconds since the scene began.</summary>
    public double Time => _steps / (1 / Step);

    public long TimeNs => StartNs + _steps * StepNs;

    public long UtcNs => StartUtcNs + _steps * StepNs;

    /// <summary>Change it through <see cref="Add"/> and <see cref="Remove"/>.</summary>
    public List<Vehicle> Vehicles => _vehicles;

    /// <summary>The first crash of a car with a box.</summary>
    public Crash? Crash { get; private set; }

    public Vehicle this[string name] => _vehicles.First(vehicle => vehicle.Name == name);

    public Vehicle Add(VehiclePlan plan)
    {
        var vehicle = new Vehicle(plan, ++_lastId);
        _vehicles.Add(vehicle);
        if (plan.Driver is { } style)
        {
            var (route, along, offset) = plan switch
            {
                { Route: { } own } => (own, plan.Along, 0),
                { Lane: > 0 } => (Road.Route, plan.Along, Road.OffsetOf(plan.Lane)),
                _ => (Road.Oncoming, Road.Route.Length - plan.Along, -Road.OffsetOf(plan.Lane)),
            };
            vehicle.Start(route, along, offset + plan.Offset, plan.Speed);
            vehicle.Driver = new Driver(vehicle, this, style, random.Fork());
        }

        Added?.Invoke(vehicle);
        return vehicle;
    }

    public void Remove(Vehicle vehicle)
    {
        _vehicles.Remove(vehicle);
        Removed?.Invoke(vehicle);
    }

    /// <summary>The run's one object of a type, for what devices have in common, such as the air between radios.</summary>
    public T Shared<T>(Func<T> make)
        where T : class => (T)(_shared.TryGetValue(typeof(T), out var known) ? known : _shared[typeof(T)] = make());

    public void Advance(ReadOnlySpan<ITrafficSource> sources)
    {
        _steps++;
        foreach (var source in sources)
        {
            source.Step(this);
        }

        // All move before anyone decides, so that all decide on the same picture.
        for (var i = 0; i < _vehicles.Count && _steps > 0; i++)
        {
            _vehicles[i].Driver?.Move();
        }

        foreach (var vehicle in _vehicles)
        {
            vehicle.Driver?.Decide();
            if (vehicle.Plan.Box is not null)
            {
                WatchForCrash(vehicle);
            }
        }
    }

    /// <summary>
    /// The nearest vehicle that overlaps the follower's width along its route, or straight ahead where it has none.
    /// </summary>
    public Leader? Ahead(Vehicle follower)
    {
        Leader? nearest = null;
        foreach (var other in _vehicles)
        {
            var apart = other.Position - follower.Position;
            if (other == follower || apart.LengthSquared > SightDistance * SightDistance || apart.Dot(follower.Direction) <= 0)
            {
                continue;
            }

            var ((ahead, beside), axis) = (apart.Into(follower.Direction), follower.Direction);
            if (follower.Route is { } route)
            {
                var (along, offset) =
                    other.Route == route ? (other.Along, other.Offset) : route.Locate(other.Position, follower.Along + ahead);
                (ahead, beside, axis) = (along - follower.Along, offset - follower.Offset, route.At(along).Direction);
            }

            var gap = ahead - follower.Length / 2 - other.Reach(axis);
            if (ahead > 0 && Math.Abs(beside) < follower.Width / 2 + other.Reach(axis.Left) && !(nearest?.Gap < gap))
            {
                nearest = new Leader(other, gap, other.Velocity.Dot(axis), other.Accel * other.Direction.Dot(axis));
            }
        }

        return nearest;
    }

    private void WatchForCrash(Vehicle car)
    {
        foreach (var other in _vehicles)
        {
            var reach = Math.Max(car.LeastClearance, 0) + car.Length + other.Length + other.Width;
            if (other != car && (other.Position - car.Position).LengthSquared < reach * reach)
            {
                car.LeastClearance = Math.Min(car.LeastClearance, car.ClearanceTo(other));
                Crash ??= car.LeastClearance < 0 ? new Crash(Time, car, other, (car.Velocity - other.Velocity).Length) : null;
            }
        }
    }
}
