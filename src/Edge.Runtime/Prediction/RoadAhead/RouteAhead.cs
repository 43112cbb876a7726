using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Prediction;

/// <summary>A reported place, as the own route passes it. It may lie far beyond <see cref="RoadAhead.Line"/>.</summary>
/// <param name="Distance">Along the route from the front bumper, m.</param>
/// <param name="Offset">From the line that the own car keeps; m, left positive.</param>
/// <param name="Spread">How far the route may be out for each metre: 0 on a map.</param>
internal readonly record struct RouteAhead(double Distance, double Offset, double Spread)
{
    private const double RoadWidth = 12; // m to each side
    private const double LeastProbability = 0.3; // of a lane of the map
    private const double GuessedSpread = 0.12;

    /// <summary>Null for a place that is not ahead on the own road, or where the road runs another way than is meant.</summary>
    /// <param name="place">In the vehicle frame.</param>
    /// <param name="heading">Of the traffic that is meant, against the own; rad. Null for any.</param>
    public static RouteAhead? To(Vec2 place, double? heading, World world)
    {
        var route = world.Map.Own is { } own ? OnMap(place, heading, own, world.Map) : OnArc(place, heading ?? 0);
        return route is { Distance: > 0 } ahead && Math.Abs(ahead.Offset) < RoadWidth + ahead.Spread * ahead.Distance
            ? ahead
            : null;
    }

    private static RouteAhead? OnMap(Vec2 place, double? heading, in LaneMatch own, MapView view)
    {
        Span<HorizonLane> lanes = stackalloc HorizonLane[Horizon.UsualCapacity];
        var (target, nearest, found) = (view.ToMap(place), RoadWidth + Math.Abs(own.Offset), default(RouteAhead?));
        foreach (var lane in lanes[..view.OwnHorizon(1.5 * place.Length, lanes)])
        {
            if (lane.Probability >= LeastProbability && view.Roads!.Path(lane.Lane).Project(target) is var foot
                && foot.Distance < nearest)
            {
                var runsThatWay = heading is not { } facing || foot.Direction.Into(view.Axis).Dot(Vec2.FromAngle(facing)) > 0.7;
                nearest = foot.Distance;
                found = runsThatWay ? new RouteAhead(lane.Start + foot.S, foot.Offset - own.Offset, 0) : null;
            }
        }

        return found;
    }

    /// <summary>Along the one arc that turns from the own heading into that at the place.</summary>
    private static RouteAhead? OnArc(Vec2 place, double heading)
    {
        var turn = Portable.WrapAngle(heading);
        var (distance, offset) = place.Into(Vec2.FromAngle(turn / 2));
        return Math.Abs(turn) < Math.PI / 3 ? new RouteAhead(distance, offset, GuessedSpread) : null;
    }
}
