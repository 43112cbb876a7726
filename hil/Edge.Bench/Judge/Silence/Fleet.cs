using Edge.Algorithms.Numerics;
using Edge.Bench.Lanes;
using Edge.Bench.Radio;
using Edge.Bench.Simulation;

namespace Edge.Bench.Silence;

/// <summary>A trip whose car has a box, with the flaws of that car.</summary>
internal sealed record FleetCar(Trip Trip, VehiclePlan Plan, RadarModel Radar, ChassisModel Chassis, long Seed);

/// <summary>Chooses the trips that get a box with everything on, and makes scenes of them. The others send CAMs.</summary>
internal sealed class Fleet
{
    private const double ShortestTrip = 60; // s
    private const double LongestCar = 5.5; // m
    private const double LaneWidth = 3.2; // m, in a town without scenery
    private const double RadarYawSigma = 0.9 / 0.6745; // degrees: half of the radars are more than 0.9° askew, as real ones are
    private const double SpeedScaleSigma = 0.02; // worn, soft and changed tyres
    private const double Company = 200; // m: in a car's own scene, others appear once they are this near

    // Small and slow, since ten hours of frames are painted.
    private static readonly CameraModel Camera = new() { Width = 320, FramesPerSecond = 15, Shadows = true };
    private static readonly AirModel Air = new() { Loss = 0.1 };

    private readonly Town _town;
    private readonly int _seed;
    private readonly GnssModel _gnss;
    private readonly List<FleetCar> _cars = [];

    /// <param name="hours">That the boxes shall drive together. A town with too few trips gives less.</param>
    /// <param name="drift">Of every GNSS position, on each axis, m.</param>
    public Fleet(Town town, double hours, int seed, double drift = 1)
    {
        _town = town;
        _seed = seed;
        _gnss = new GnssModel { Drift = drift };
        var random = new SeededRandom(seed);
        var suitable = town.Trips.Where(trip => trip.Duration >= ShortestTrip && trip.Size.Length <= LongestCar);
        foreach (var trip in suitable.OrderBy(_ => random.Uniform()).TakeWhile(_ => Hours < hours).Take(ushort.MaxValue))
        {
            var radar = new RadarModel { YawDeg = random.Normal(RadarYawSigma) };
            var chassis = new ChassisModel { SpeedScale = 1 + random.Normal(SpeedScaleSigma) };
            var plan = WithBox(trip, _cars.Count + 1, radar, chassis);
            _cars.Add(new FleetCar(trip, plan, radar, chassis, random.Index(int.MaxValue)));
            Hours += trip.Duration / 3600;
            Kilometres += trip.Length / 1000;
        }
    }

    public double Hours { get; }

    public double Kilometres { get; }

    public IReadOnlyList<FleetCar> Cars => _cars;

    /// <summary>The whole town at once, so that the boxes meet and form groups.</summary>
    public Scene Together()
    {
        var boxed = _cars.ToDictionary(car => car.Trip, car => car.Plan);
        Appearance[] all =
        [
            .. _town.Trips.Select(trip =>
                new Appearance(trip, boxed.GetValueOrDefault(trip) ?? WithRadio(trip), trip.Start, trip.End)),
        ];
        return NewScene("silence", all.Max(each => each.Until) + 1, _seed, all, begin: 0);
    }

    /// <summary>
    /// A scene for each of <see cref="Cars"/>, named after its vehicle, from the start of its trip to the end. The car is the
    /// first vehicle and has the only box.
    /// </summary>
    public List<Scene> Apart() => _cars.ConvertAll(Alone);

    private Scene Alone(FleetCar car)
    {
        var trip = car.Trip;
        var ego = new Appearance(trip, car.Plan, trip.Start, double.PositiveInfinity);
        var others = _town.Trips.Where(other => other != trip).Select(other =>
            other.TimeNear(trip, Company) is var (from, until) ? new Appearance(other, WithRadio(other), from, until) : null);
        Appearance[] all = [ego, .. others.OfType<Appearance>().OrderBy(other => other.From)];
        return NewScene(trip.Name, trip.Duration, car.Seed, all, trip.Start) with { Vehicles = [ego.Plan] };
    }

    private Scene NewScene(string name, double duration, long seed, Appearance[] vehicles, double begin) => new(name, duration)
    {
        Seed = seed,
        Origin = _town.Origin,
        Scenery = _town.Scenery,
        Sources = [() => new TripTraffic(vehicles, begin, new SeededRandom(~seed))],
        EndsAtCrash = false,
    };

    private VehiclePlan WithRadio(Trip trip) => new(trip.Name)
    {
        Length = trip.Size.Length,
        Width = trip.Size.Width,
        Driver = null,
        Devices = [new RadioModel { Error = _gnss }.Plan(Air)],
    };

    private VehiclePlan WithBox(Trip trip, int number, RadarModel radar, ChassisModel chassis) => WithRadio(trip) with
    {
        Box = _town.Box with { Config = $"[group]\nid = {number}\n" },
        Road = _town.Scenery is null ? new Road(trip.Lane(), oncomingLanes: 1, laneWidth: LaneWidth) : null,
        Devices = [.. DevicePlan.Rav4(chassis, radar, _gnss), Camera.Plan(), new RadioModel { Group = true }.Plan(Air)],
    };
}
