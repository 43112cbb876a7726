using Edge.Algorithms.Localization;
using Edge.Algorithms.Maps.Compilation;
using Edge.Algorithms.Numerics;
using Edge.Bench.Maps;
using Edge.Bench.Simulation;
using Edge.Bench.Sumo;
using Edge.Drivers.Files;

namespace Edge.Bench.Silence;

/// <summary>A SUMO run and the streets that it ran in. It never changes, so scenes and threads may share it.</summary>
/// <param name="Trips">In the order of their starts.</param>
/// <param name="Scenery">Null where SUMO's network is not at hand.</param>
/// <param name="Box">A box with the map of these streets.</param>
internal sealed record Town(IReadOnlyList<Trip> Trips, GeoPoint Origin, Scenery? Scenery, BoxPlan Box)
{
    private const double SamplePeriod = 0.5; // s
    private const double LeastShareOnLanes = 0.5; // of the trips' starts, in the network that they were made on

    /// <summary>Has SUMO make the traffic, which needs <see cref="SumoTown.IsInstalled"/>.</summary>
    /// <param name="osm">An .osm or .osm.pbf.</param>
    /// <param name="seconds">Of traffic. The town is empty at first, and a trip takes some minutes.</param>
    public static Town Simulate(string osm, int seed, int seconds = 400)
    {
        var map = MapWriter.Write(OsmFile.Draft(osm, leftHand: false));
        using var sumo = SumoTown.Simulate(osm, seed, seconds);
        return Read(sumo.FcdPath, [sumo.TypesPath], sumo.NetworkPath, BoxWith("town.map", map.Bytes), seed);
    }

    public static BoxPlan BoxWith(string mapName, byte[] map) =>
        new() { Map = mapName, Files = new Dictionary<string, byte[]> { [mapName] = map } };

    /// <param name="network">Null for the one that the floating car data names, if that is there and fits.</param>
    /// <param name="seed">For the places of the parked cars and posts.</param>
    public static Town Read(string fcd, string[] routes, string? network, BoxPlan box, int seed)
    {
        using var reader = new FcdReader(fcd);
        var trips = Trip.AllOf(reader, new VehicleTypes(routes), SamplePeriod);
        var frame = reader.Frame ?? throw new InputException(fcd, "has no longitudes; run SUMO with --fcd-output.geo");
        if (reader.Problem is { } problem)
        {
            throw problem;
        }

        var bare = new Town(trips, frame.Origin, Scenery: null, box);
        try
        {
            var path = network ?? Find(reader.NetworkFile, fcd);
            return path is null ? bare : bare with { Scenery = SceneryOf(path, frame, trips, seed) };
        }
        catch (InputException) when (network is null)
        {
            // The file of that name was only a guess: it may have been made anew for another town.
            return bare;
        }
    }

    public static Scenery SceneryOf(Network network, IEnumerable<Trip> trips, int seed)
    {
        var passing = trips.SelectMany(trip => trip.Sweep(TripTraffic.Weave));
        return new Scenery(Roadside.Of(network, passing, new SeededRandom(seed).Fork()), RoadPaint.Of(network));
    }

    /// <summary>SUMO notes the name that it was given, but not the folder that it ran in.</summary>
    private static string? Find(string? network, string fcd)
    {
        var folder = Path.GetDirectoryName(fcd) ?? "";
        string[] places = network is null ? [] : [Path.Combine(folder, network), Path.Combine(folder, Path.GetFileName(network))];
        return places.FirstOrDefault(File.Exists);
    }

    private static Scenery SceneryOf(string path, LocalFrame frame, List<Trip> trips, int seed)
    {
        var network = NetworkFile.Read(path, frame);
        var onLanes = trips.Count(trip => network.LanesAt(trip.PlaceAt(trip.Start)).Any());
        return onLanes >= LeastShareOnLanes * trips.Count
            ? SceneryOf(network, trips, seed)
            : throw new InputException(path, "has no lanes where the vehicles drive; give --net the network that SUMO ran on");
    }
}
