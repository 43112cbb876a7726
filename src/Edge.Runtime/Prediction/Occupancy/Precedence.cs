using Edge.Algorithms;
using Edge.Algorithms.Maps;

namespace Edge.Runtime.Prediction;

/// <summary>Who goes first where two turns overlap.</summary>
internal static class Precedence
{
    /// <summary>Headings that differ by more than this are oncoming, rad. The cross-traffic warning ends here.</summary>
    private const double OncomingAngle = 2.6;

    public static bool IsOncoming(in Conflict conflict) => Math.Abs(conflict.Angle) >= OncomingAngle;

    /// <summary>
    /// Whether the driver on a turn must wait. At traffic lights, all that is known is that turning across oncoming traffic does.
    /// </summary>
    public static bool Yields(RoadMap map, int turn, in Conflict conflict) => conflict.Right == RightOfWay.Unsettled
        ? IsOncoming(conflict) && TurnsAcross(map, turn) && !TurnsAcross(map, conflict.Other)
        : conflict.Right == RightOfWay.Theirs;

    public static bool TurnsAcross(RoadMap map, int turn) => map.Lanes[turn].Turn == (map.LeftHand ? Side.Right : Side.Left);
}
