using System.Collections.Concurrent;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Maps.Compilation;
using Edge.Bench.Maps;
using Edge.Bench.Radio;
using Edge.Bench.Simulation;
using Edge.Drivers.Files;
using Edge.Runtime.Core;
using Edge.Runtime.Perception;

namespace Edge.Bench.Junctions;

/// <summary>A map on which an evaluation drives, and the equipment of its cars. Threads may share it.</summary>
/// <param name="Noise">The drifting error of every car's position, m on each axis.</param>
/// <param name="Config">The text of the box's configuration.</param>
internal sealed record TestGround(RoadMap Map, double Noise, string Config = "", string ConfigPath = "edge.toml")
{
    private const string MapName = "evaluated.map";

    private readonly Dictionary<int, int> _straightInto = Passage.StraightInto(Map);
    private readonly ConcurrentDictionary<int, Passage> _passages = [];

    /// <summary>What errors call the map.</summary>
    public string Name { get; init; } = "the built-in town";

    public static AirModel UsualAir { get; } = new() { Loss = 0.1, Delay = 0.05 };

    public AirModel Air { get; init; } = UsualAir;

    public GnssModel Gnss => new() { Drift = Noise };

    public IEnumerable<int> Turns => Enumerable.Range(0, Map.Lanes.Length).Where(lane => Map.Lanes[lane].IsTurn);

    /// <summary>The built-in town, with 1 m of drift in each car's position.</summary>
    public static TestGround Town()
    {
        using var resource = typeof(TestGround).Assembly.GetManifestResourceStream("junctions/town.osm")!;
        var osm = new byte[resource.Length];
        resource.ReadExactly(osm);
        return new TestGround(MapFile.Parse(osm), Noise: 1);
    }

    public static RoadMap Load(string path)
    {
        using var stream = InputFile.Open(path);
        return MapFormat.IsCompiled(stream.Head)
            ? new SetupFiles().Load(path, bytes => MapFile.Parse(bytes))
            : MapWriter.Write(OsmFile.Draft(path, leftHand: false));
    }

    public Passage PassageOf(int turn) => _passages.GetOrAdd(turn, _ => Passage.Through(Map, turn, _straightInto));

    public DevicePlan Radio() => new RadioModel { Error = Gnss }.Plan(Air);

    /// <summary>The plan with a box, its bus and GNSS, and more devices.</summary>
    public VehiclePlan WithBox(VehiclePlan plan, params DevicePlan[] more) => plan with
    {
        Box = new BoxPlan
        {
            Config = Config,
            ConfigPath = ConfigPath,
            Map = MapName,
            Files = new Dictionary<string, byte[]> { [MapName] = Map.Bytes },
        },
        Devices = [new ChassisModel().Plan(), Gnss.Plan(), .. more],
    };

    public Scene Scene(string name, double duration, long seed, params VehiclePlan[] vehicles) =>
        new(name, duration) { Seed = seed, Origin = Map.Frame.Origin, Vehicles = vehicles };
}
