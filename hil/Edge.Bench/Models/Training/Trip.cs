using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;

namespace Edge.Bench.Training;

/// <summary>A kind of road, by the ranges of its speed (m/s) and of its bends' radii (m).</summary>
internal sealed record Setting(
    string Name, int Lanes, (double Low, double High) Speed, (double Low, double High) Radius, bool HasJunctions);

/// <summary>A road and a driver drawn from a seed: in town, in the country or on a motorway, by turns.</summary>
internal sealed class Trip
{
    public const double Duration = 180;

    private static readonly Setting[] Settings =
    [
        new("town", Lanes: 1, Speed: (7, 15), Radius: (35, 200), HasJunctions: true),
        new("country", Lanes: 1, Speed: (16, 27), Radius: (70, 500), HasJunctions: true),
        new("motorway", Lanes: 3, Speed: (22, 38), Radius: (350, 2000), HasJunctions: false),
    ];

    private readonly long _seed;
    private readonly SeededRandom _random;
    private readonly List<Stretch> _stretches = [new(60)];
    private readonly List<Cue> _cues = [];
    private readonly double _speed;
    private double _length = 60;

    public Trip(long seed)
    {
        (_seed, _random, Setting) = (seed, new SeededRandom(seed).Fork(), Settings[Math.Abs(seed % Settings.Length)]);
        _speed = Draw(Setting.Speed);
        while (_length < _speed * Duration + 300)
        {
            if (Setting.Lanes == 1 && _random.Chance(0.2))
            {
                AddOvertaking();
            }

            Add(new Stretch(_speed * _random.Uniform(4, 10)));
            (Setting.HasJunctions && _random.Chance(Setting.Speed.High < 20 ? 0.65 : 0.2) ? (Action)AddJunction : AddBend)();
        }

        PlanLaneChanges();
    }

    public Setting Setting { get; }

    /// <summary>Where each turn is half done.</summary>
    public List<(double Along, Side Side)> Turns { get; } = [];

    public Scene Scene(IReadOnlyList<DevicePlan> devices) => new(Setting.Name, Duration)
    {
        Seed = _seed,
        Road = new Road(Route.Of(default, 0, _stretches), Setting.Lanes, Setting.Lanes == 1 ? 1 : 0, _random.Uniform(3.2, 3.8)),
        Vehicles =
        [
            new VehiclePlan("ego")
            {
                Speed = _speed,
                Driver = new DriverStyle { Varies = true, Wander = 0.2 },
                Cues = _cues,
                Box = new BoxPlan(),
                Devices = devices,
            },
        ],
    };

    private double Draw((double Low, double High) range) => range.Low * Math.Pow(range.High / range.Low, _random.Uniform());

    private Side AnySide() => _random.Chance(0.5) ? Side.Left : Side.Right;

    private void Add(Stretch stretch)
    {
        _stretches.Add(stretch);
        _length += stretch.Length;
    }

    /// <summary>With a transition at each end, as roads are built.</summary>
    private void AddBend()
    {
        const int Steps = 6;
        var (curvature, ease) = ((int)AnySide() / Draw(Setting.Radius), _speed * _random.Uniform(1, 3) / Steps);
        var transition = Enumerable.Range(1, Steps).Select(i => new Stretch(ease, curvature * i / (Steps + 1))).ToList();
        transition.ForEach(Add);
        Add(new Stretch(Math.Min(_random.Uniform(0.2, 1.2) / Math.Abs(curvature), 15 * _speed), curvature));
        transition.Reverse();
        transition.ForEach(Add);
    }

    /// <summary>The driver may have to stop at it, and mostly turns. A turn across the road is the wider.</summary>
    private void AddJunction()
    {
        if (_random.Chance(0.35))
        {
            var (line, wait) = (_length, _random.Uniform(0.5, 4));
            _cues.Add(
                new Cue((car, _) => car.Along > line - 4 * _speed - 20, driver => driver.StopAt(line, driver.Style.Decel, wait)));
        }

        if (_random.Chance(0.85))
        {
            var (side, angle) = (AnySide(), _random.Uniform(60, 120) * Portable.RadiansPerDegree);
            var radius = Draw(side == Side.Left ? (8, 22) : (6, 16));
            Turns.Add((_length + radius * Math.Min(angle, Math.PI / 2) / 2, side));
            Add(new Stretch(radius * angle, (int)side / radius));
        }
    }

    /// <summary>Out into the oncoming lane and back. In town that takes as much steering as a wide turn.</summary>
    private void AddOvertaking()
    {
        Add(new Stretch(_speed * 6));
        foreach (var side in (Side[])[Side.Left, Side.Right])
        {
            var (start, duration) = (_length, _random.Uniform(3, 6));
            _cues.Add(new Cue(
                (car, traffic) => car.Along > start && traffic.Time < Duration - 10,
                driver => driver.ChangeLane(side, duration)));
            Add(new Stretch(_speed * (duration + _random.Uniform(1, 4))));
        }
    }

    private void PlanLaneChanges()
    {
        var lane = 1;
        for (var time = _random.Uniform(5, 15); Setting.Lanes > 1 && time < Duration - 10; time += _random.Uniform(12, 30))
        {
            var side = lane == 1 ? Side.Left : lane == Setting.Lanes ? Side.Right : AnySide();
            var duration = _random.Uniform(3, 8);
            _cues.Add(Cue.At(time, driver => driver.ChangeLane(side, duration)));
            lane += (int)side;
        }
    }
}
