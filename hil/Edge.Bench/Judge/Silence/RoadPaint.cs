using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;
using Edge.Bench.Sumo;

namespace Edge.Bench.Silence;

/// <summary>Paints a network's lanes as a road authority would: on through roads, and never inside a junction.</summary>
internal static class RoadPaint
{
    private const double Intrusion = 0.4; // m: a line that lies deeper in some lane, as where a slip road joins, is left out
    private const double Alongside = 0.7; // cosine: a lane that crosses more steeply outside a junction is on a bridge
    private const double ShortestLine = 2 * Marking.Spacing; // m
    private const double ShortestRemnant = 25; // m: less of a line that is cut, as at a slip road's start, would only mislead
    private const double OpenRoadSpeed = 20; // m/s: from this limit up, the dashes are long

    private static readonly string[] SideStreets = ["residential", "living_street", "service"];

    public static List<Marking> Of(Network network) =>
        [.. network.Edges.Where(IsPainted).SelectMany(edge => LinesOf(edge, network))];

    private static bool IsPainted(NetworkEdge edge)
    {
        var isSideStreet = edge.IsStreet && edge.Lanes.Count == 1 && SideStreets.Contains(edge.Class);
        return !edge.IsInJunction && !isSideStreet;
    }

    private static IEnumerable<Marking> LinesOf(NetworkEdge edge, Network network)
    {
        (double, double)? dashes = edge.SpeedLimit >= OpenRoadSpeed ? (6, 18) : (3, 9);
        var kerbLine = Line(edge.Lanes[0], network.KerbSide, null, network);
        var laneLines = edge.Lanes.Skip(1).SelectMany(lane => Line(lane, network.KerbSide, dashes, network));

        var inner = edge.Lanes[^1];
        var mayOvertake = edge.Lanes.Count == 1 && network.IsTwoWay(edge);

        // The two directions share their centre line. Only one paints its dashes, lest they fill each other's gaps.
        var isPaintedByOncoming = mayOvertake && inner.Middle.At(inner.Middle.Length / 2).Direction.X < 0;
        var innerLine = isPaintedByOncoming ? [] : Line(inner, -network.KerbSide, mayOvertake ? dashes : null, network);
        return [.. kerbLine, .. laneLines, .. innerLine];
    }

    /// <summary>Along one side of a lane, in as many parts as other lanes leave of it.</summary>
    private static List<Marking> Line(NetworkLane lane, int side, (double, double)? dashes, Network network)
    {
        List<List<Vec2>> parts = [[]];
        for (var along = 0.0; along <= lane.Middle.Length; along += Marking.Spacing)
        {
            var middle = lane.Middle.At(along);
            var point = middle.Beside(side * lane.Width / 2);
            var isInLane = network.LanesAt(point, Intrusion).Any(other => Math.Abs(other.Dot(middle.Direction)) > Alongside);
            if (isInLane)
            {
                parts.Add([]);
            }
            else
            {
                parts[^1].Add(point);
            }
        }

        var shortest = parts.Count > 1 ? ShortestRemnant : ShortestLine;
        return [.. parts.Where(part => (part.Count - 1) * Marking.Spacing >= shortest).Select(part => new Marking(part, dashes))];
    }
}
