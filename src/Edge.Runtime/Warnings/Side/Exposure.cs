using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Roads;
using Edge.Algorithms.Tracking;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Prediction;

namespace Edge.Runtime.Warnings;

/// <summary>
/// Who can be hit by a manoeuvre. Its path is guessed without knowing the kerbs, so it sweeps over cars that wait in the side
/// road, have turned into it already, or follow. Those are left to the forward and cross-traffic warnings, and on a map the
/// oncoming are left to `crash_risk`.
/// </summary>
internal static class Exposure
{
    private const double Beside = 0.9; // m: whoever is less far to the side is ahead or behind, and the manoeuvre leads away
    private const double RoadWidth = 10; // m: whoever is further to the side is on another road
    private const double Alongside = 12; // m: whoever is further behind sees the turn, and waits
    private const double Turning = 0.017; // 1/m: whoever bends this much to the same side is in a second turning lane
    private const double Parallel = 0.45; // the tangent of the angle within which two roads run the same way

    /// <summary>Whoever is in a lane on that side and goes the same way, or stands abreast.</summary>
    public static bool ToLaneChange(in TrackedObject other, in RoadPlace place, in NeighbourPath path, Side side, World world)
    {
        var offset = path.Lane is null ? place.Point.Offset : path.Course.Offset;
        var isOnThatSide = (offset - world.Road.OwnOffset) * (int)side > Beside;
        var stands = place.Velocity.Length < TrackedObject.Standing;
        return isOnThatSide && (stands ? other.Position.X < other.Length : GoesAlong(place.Velocity, world));
    }

    /// <summary>Whoever goes on along the road that the turn leaves, on that side.</summary>
    public static bool ToTurn(in TrackedObject other, Side side, World world)
    {
        var (now, before) = (world.Ego.Odometry, world.OwnPaths.BeforeTurn);
        var (ownAxis, roadAxis) = (Vec2.FromAngle(now.Yaw), Vec2.FromAngle(before.Yaw));
        var place = (now.Position + other.Position.OutOf(ownAxis) - before.Position).Into(roadAxis);
        var velocity = other.Velocity.OutOf(ownAxis).Into(roadAxis);
        var aside = place.Y * (int)side;
        var comesAlongside = velocity.X > TrackedObject.Standing && other.Position.X < other.Length
            && other.Position.X > -Alongside && aside - Math.Sqrt(other.Covariance.YY) > Beside;
        var comesAgainst = velocity.X < -TrackedObject.Standing && aside > Beside;
        var turnsToo = comesAlongside && other.IsMotorised && other.YawRate * (int)side > Turning * velocity.Length;
        return !turnsToo && (comesAlongside || comesAgainst) && aside < RoadWidth && GoesAlong(velocity, world);
    }

    private static bool GoesAlong(Vec2 velocity, World world) =>
        Math.Abs(velocity.Y) < Parallel * Math.Abs(velocity.X) && (velocity.X > 0 || world.Map.Own is null);
}
