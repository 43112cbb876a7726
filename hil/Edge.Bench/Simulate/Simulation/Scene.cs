using Edge.Algorithms.Localization;

namespace Edge.Bench.Simulation;

/// <summary>All that determines a run. It holds no state, so it can be run again, and on several threads.</summary>
/// <param name="Duration">In seconds. A crash of a car with a box ends the scene sooner.</param>
internal sealed record Scene(string Name, double Duration)
{
    public static GeoPoint DefaultOrigin => new(48.41, 15.60);

    public long Seed { get; init; } = 1;

    /// <summary>False where the vehicles are moved from outside, and go on whatever happens.</summary>
    public bool EndsAtCrash { get; init; } = true;

    /// <summary>Where x = 0, y = 0 lies on the earth.</summary>
    public GeoPoint Origin { get; init; } = DefaultOrigin;

    public Road Road { get; init; } = Road.Straight;

    /// <summary>A whole town's roadside and paint. Cameras see that in place of <see cref="Road"/>.</summary>
    public Scenery? Scenery { get; init; }

    public IReadOnlyList<VehiclePlan> Vehicles { get; init; } = [];

    public IReadOnlyList<Func<ITrafficSource>> Sources { get; init; } = [];
}
