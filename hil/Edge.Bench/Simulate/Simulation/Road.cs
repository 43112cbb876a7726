using Edge.Algorithms.Numerics;

namespace Edge.Bench.Simulation;

internal enum LineType
{
    None,
    Solid,
    Dashed,
}

/// <param name="Offset">Of the marking's middle, to the left of the road's route, m.</param>
internal readonly record struct RoadLine(double Offset, LineType Type);

/// <summary>
/// Lanes along a route, which is the middle of lane 1, the rightmost. Lanes 2, 3, … lie to its left, and beyond them
/// the oncoming lanes -1, -2, ….
/// </summary>
internal sealed class Road
{
    private readonly Lazy<Route> _oncoming;

    /// <param name="lines">From right to left, one more than there are lanes; by default solid edges and dashes between.</param>
    public Road(Route route, int lanes = 1, int oncomingLanes = 0, double laneWidth = 3.5, IReadOnlyList<LineType>? lines = null)
    {
        (Route, Lanes, OncomingLanes, LaneWidth) = (route, lanes, oncomingLanes, laneWidth);
        _oncoming = new Lazy<Route>(route.Reversed);
        var all = lanes + oncomingLanes;
        Lines = [.. Enumerable.Range(0, all + 1).Select(i =>
            new RoadLine((i - 0.5) * laneWidth, lines?[i] ?? (i == 0 || i == all ? LineType.Solid : LineType.Dashed)))];
    }

    /// <summary>One lane, from the origin to the east, for ever.</summary>
    public static Road Straight { get; } = new(Route.Of(new Vec2(0, 0), 0, [new Stretch(1)]));

    public Route Route { get; }

    /// <summary>The same curve from its other end.</summary>
    public Route Oncoming => _oncoming.Value;

    public int Lanes { get; }

    public int OncomingLanes { get; }

    public double LaneWidth { get; }

    public double LineWidth { get; init; } = 0.15;

    /// <summary>Metres between the posts that line both verges, which a radar sees; 0 for none.</summary>
    public double PostSpacing { get; init; }

    public IReadOnlyList<RoadLine> Lines { get; init; }

    /// <summary>The middle of a lane, to the left of the route.</summary>
    public double OffsetOf(int lane) => (lane > 0 ? lane - 1 : Lanes - lane - 1) * LaneWidth;
}
