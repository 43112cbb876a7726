using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Prediction;

namespace Edge.Runtime.Warnings;

/// <summary>
/// Who can be hit by a manoeuvre. Its path is guessed without knowing the kerbs, so it sweeps over cars that wait in the side
/// road, have turned into it already, or follow. Those are left to the forward and cross-traffic warnings.
/// </summary>
internal static class Exposure
{
    // One that is less far to the side is straight ahead or behind, and the manoeuvre leads away from it, m.
    private const double Beside = 0.9;

    // One that is further to the side is on another road, and one that is further behind sees the turn and waits, m.
    private const double RoadWidth = 10, Alongside = 12;

    // Further ahead than this, a bend to come hides which lane a car is in, m.
    private const double Farthest = 55;

    // The tangent of the angle within which two roads run the same way, and the speed below which one has no way, m/s.
    private const double Parallel = 0.45, Standing = 1.5;

    /// <summary>
    /// Whoever is on that side and goes the same way, or stands abreast. On a map, `crash_risk` has the oncoming.
    /// </summary>
    public static bool ToLaneChange(in TrackedObject other, Side side, World world)
    {
        var road = Road.Ahead(world);
        var velocity = other.Velocity.Into(Vec2.FromAngle(road.HeadingAt(other.Position.X)));
        var inLane = velocity.Length < Standing
            ? other.Position.X < other.Length
            : Math.Abs(velocity.Y) < Parallel * Math.Abs(velocity.X) && (velocity.X > 0 || world.Map.Own is null);
        var (offset, doubt) = (road.OffsetOf(other.Position) * (int)side, Math.Sqrt(other.Covariance.YY));

        // One that is abreast must be to some side. One that is ahead is more likely the lead.
        return inLane && other.Position.X < Farthest && offset + (other.Position.X < other.Length ? doubt : -doubt) > Beside;
    }

    /// <summary>
    /// Whoever goes on along the road that the turn leaves, on that side. On a map, `crash_risk` has the oncoming.
    /// </summary>
    public static bool ToTurn(in TrackedObject other, Side side, World world)
    {
        var (now, before) = (world.Ego.Odometry, world.OwnPaths.BeforeTurn);
        var (ownAxis, roadAxis) = (Vec2.FromAngle(now.Yaw), Vec2.FromAngle(before.Yaw));
        var place = (now.Position + other.Position.OutOf(ownAxis) - before.Position).Into(roadAxis);
        var velocity = other.Velocity.OutOf(ownAxis).Into(roadAxis);
        var comesAlongside = velocity.X > Standing && other.Position.X < other.Length && other.Position.X > -Alongside
            && place.Y * (int)side - Math.Sqrt(other.Covariance.YY) > Beside;
        var comesAgainst = velocity.X < -Standing && world.Map.Own is null && other.Position.X < Farthest
            && place.Y * (int)side > Beside;
        return (comesAlongside || comesAgainst) && Math.Abs(place.Y) < RoadWidth
            && Math.Abs(velocity.Y) < Parallel * Math.Abs(velocity.X);
    }
}
