using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Prediction;

/// <summary>A place, as the own route passes it.</summary>
/// <param name="Distance">Along the route from the front bumper, m.</param>
/// <param name="Offset">From the line that the own car keeps; m, left positive.</param>
/// <param name="Direction">Of the route there: a unit vector in the vehicle frame.</param>
internal readonly record struct RouteAhead(double Distance, double Offset, Vec2 Direction)
{
    private const double LeastProbability = 0.3, WidestRoad = 15;

    /// <summary>Along the likely lanes of the map. Null where they do not pass the place.</summary>
    /// <param name="place">In the vehicle frame.</param>
    public static RouteAhead? OnMap(World world, in LaneMatch own, Vec2 place)
    {
        Span<HorizonLane> lanes = stackalloc HorizonLane[Horizon.UsualCapacity];
        var (target, nearest, found) = (world.Map.ToMap(place), WidestRoad, default(RouteAhead?));
        foreach (var lane in lanes[..world.Map.OwnHorizon(1.5 * place.Length, lanes)])
        {
            if (lane.Probability >= LeastProbability && world.Map.Roads!.Path(lane.Lane).Project(target) is var foot
                && foot.Distance < nearest)
            {
                nearest = foot.Distance;
                found = new RouteAhead(lane.Start + foot.S, foot.Offset - own.Offset, foot.Direction.Into(world.Map.Axis));
            }
        }

        return found;
    }

    /// <summary>Without a map: along the one arc that turns from the own heading into that of a car at the place.</summary>
    /// <param name="heading">Of that car, against the own; rad.</param>
    public static RouteAhead OnArc(Vec2 place, double heading)
    {
        var (distance, offset) = place.Into(Vec2.FromAngle(Portable.WrapAngle(heading) / 2));
        return new RouteAhead(distance, offset, Vec2.FromAngle(heading));
    }
}
