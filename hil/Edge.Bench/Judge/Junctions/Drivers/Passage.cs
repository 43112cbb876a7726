using Edge.Algorithms;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Maps.Compilation;
using Edge.Bench.Simulation;

namespace Edge.Bench.Junctions;

/// <summary>From where to where on a route a car's front is in another car's way.</summary>
internal readonly record struct ConflictZone(double Enter, double Exit);

/// <summary>A simulated driver's way through one turn of a map: straight on up to it, and straight on after it.</summary>
/// <param name="Line">The place on the route where the map's turn begins.</param>
/// <param name="Centre">The junction's centre, with the direction of the road that leads to it.</param>
/// <param name="FirstZone">Where the first of the map's conflict zones begins; infinite without one.</param>
internal sealed record Passage(MapLane Turn, Route Route, double Line, PathPoint Centre, double FirstZone)
{
    private const double RunUp = 180; // m of the map's roads before the turn
    private const double RunOut = 40; // m after it
    private const double CornerRadius = 150; // m: drivers round the map's corners as far as the points allow, up to this
    private const double CornerCut = 4; // m: a real turn begins this much sooner than the map's, and ends as much later
    private const double CarReach = 2; // m ahead and behind, over which a car evens out the curvature
    private const double HalfStrip = 1.15; // m: half the width that a car sweeps, with some play
    private const double ZoneStep = 0.1; // m

    /// <summary>Where the steering for a turn may begin.</summary>
    public double CornerStart => Line - CornerCut;

    /// <param name="straightInto">See <see cref="StraightInto"/>.</param>
    public static Passage Through(RoadMap map, int turn, Dictionary<int, int> straightInto)
    {
        var (approach, exit) = (map.Lanes[turn].Previous, map.Lanes[turn].FirstNext);
        var earlier = LanesBefore(map, approach, exit, straightInto);
        int[] later = map.Lanes[exit] is { Length: < (float)RunOut, NextCount: > 0 } ? [map.Lanes[exit].FirstNext] : [];
        MapPoint[] points = [.. Points(map, earlier), .. Corner(map, turn), .. Points(map, later)];
        var route = Route.Through([.. points.Select(point => point.Position)], CornerRadius);

        var entry = map.Path(approach).At(map.Lanes[approach].Length);
        var line = route.Locate(entry.Position, earlier.Append(approach).Sum(lane => map.Lanes[lane].Length)).Along;
        var centre = entry with { Position = map.Junctions[map.Lanes[turn].To].Position };
        var toZones = map.Conflicts(turn).ToArray().Select(conflict => conflict.Enter).DefaultIfEmpty(double.PositiveInfinity);
        return new Passage(map.Lanes[turn], route, line, centre, line + toZones.Min());
    }

    /// <summary>For each road lane, the turn that leads straight into it.</summary>
    public static Dictionary<int, int> StraightInto(RoadMap map) => Enumerable.Range(0, map.Lanes.Length)
        .Where(lane => map.Lanes[lane] is { IsTurn: true, Turn: Side.None })
        .DistinctBy(turn => map.Lanes[turn].FirstNext)
        .ToDictionary(turn => map.Lanes[turn].FirstNext);

    /// <summary>The place on the route that is short of the junction's centre by a distance, measured along the road.</summary>
    public double ShortOfCentre(double distance)
    {
        // A turn leaves the road's direction, so the first guess falls short.
        var guess = Line + Excess(Line);
        return guess + Excess(guess);

        double Excess(double along) => (Centre.Position - Route.At(along).Position).Dot(Centre.Direction) - distance;
    }

    /// <summary>The place on the route where the turn is tightest, and the size of its curvature there in 1/m.</summary>
    public (double Along, double Curvature) Apex() => Enumerable.Range(0, (int)Turn.Length + 1)
        .Select(metres => (Along: Line + metres, Curvature: Math.Abs(Route.CurvatureAround(Line + metres, CarReach))))
        .MaxBy(place => place.Curvature);

    /// <summary>Where the front bumper touches the strip that another passage's cars sweep; null if it never does.</summary>
    public ConflictZone? ZoneWith(Passage other)
    {
        ConflictZone? zone = null;
        for (var along = Line; along <= Line + Turn.Length; along += ZoneStep)
        {
            var own = Route.At(along);
            var foot = other.Route.At(other.Route.Locate(own.Position, other.Line + other.Turn.Length / 2).Along);
            if ((own.Position - foot.Position).Length < HalfStrip * (1 + Math.Abs(foot.Direction.Dot(own.Direction))))
            {
                zone = new ConflictZone(zone?.Enter ?? along, along);
            }
        }

        return zone;
    }

    private static List<int> LanesBefore(RoadMap map, int approach, int exit, Dictionary<int, int> straightInto)
    {
        var lanes = new List<int>();
        var (first, length) = (approach, map.Lanes[approach].Length);
        while (length < RunUp && straightInto.TryGetValue(first, out var turn))
        {
            first = map.Lanes[turn].Previous;
            if (first == approach || first == exit || lanes.Contains(first))
            {
                break;
            }

            lanes.InsertRange(0, [first, turn]);
            length += map.Lanes[first].Length + map.Lanes[turn].Length;
        }

        return lanes;
    }

    /// <summary>A turn as it is driven, with the lanes before and after it. The map's own right turns are too tight.</summary>
    private static MapPoint[] Corner(RoadMap map, int turn)
    {
        var (approach, exit) = (map.Lanes[turn].Previous, map.Lanes[turn].FirstNext);
        if (map.Lanes[turn].Turn == Side.None)
        {
            return Points(map, [approach, turn, exit]);
        }

        var (before, after) = (map.Lanes[approach].Length, map.Lanes[exit].Length);
        var cut = Math.Min(CornerCut, Math.Min(before, after) / 2);
        return
        [
            .. Polyline.Between(map.Path(approach), 0, before - cut),
            .. Polyline.Joining(map.Path(approach).At(before - cut), map.Path(exit).At(cut)),
            .. Polyline.Between(map.Path(exit), cut, after),
        ];
    }

    private static MapPoint[] Points(RoadMap map, IEnumerable<int> lanes) =>
    [
        .. from lane in lanes
           from i in Enumerable.Range(0, map.Lanes[lane].PointCount)
           select MapPoint.Of(map.Path(lane)[i]),
    ];
}
