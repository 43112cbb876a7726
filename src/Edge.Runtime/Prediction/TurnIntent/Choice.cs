using Edge.Algorithms.Maps;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Prediction;

/// <summary>The next junction at which a driver has a choice.</summary>
/// <param name="Distance">From the vehicle's front to the line; m, negative past it.</param>
internal readonly record struct Choice(IdRange Turns, double Distance)
{
    /// <summary>
    /// A choice is watched from this far plus the way of this time, which is before a driver slows for it; m and s.
    /// </summary>
    private const double LeastReach = 45, Lookahead = 4;

    public static Choice? Ahead(RoadMap map, in Placement vehicle) =>
        Horizon.NextChoice(map, vehicle.Match, LeastReach + Lookahead * vehicle.Speed) is var (approach, distance)
        && map.Lanes[approach].NextCount <= PerTurn<double>.Capacity
            ? new Choice(map.Lanes[approach].Next, distance)
            : null;
}
