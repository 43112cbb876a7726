using Edge.Algorithms.Collision;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Prediction;

/// <summary>Predicts another road user's path, in the vehicle frame of now.</summary>
internal static class NeighbourPath
{
    private const double HeadingSigma = 0.02;

    /// <summary>No position is trusted beyond this, m. It also bounds the work of the collision integral.</summary>
    private const double LeastSigma = 0.2;

    /// <summary>One that points within this angle of the own road is taken to follow it, rad.</summary>
    private const double SameRoad = 0.25;

    /// <summary>A drift across the road dies away in this time, s: it ends after a lane at most.</summary>
    private const double DriftTime = 4;

    public static void Predict(in TrackedObject other, World world, PredictedPath path)
    {
        var covariance = other.Covariance + Covariance2.FromSigmas(LeastSigma, LeastSigma);
        path.Weight = 1;
        path.Predict(new UncertainBox(other.Position, covariance, other.Heading, HeadingSigma, other.Length, other.Width),
            CourseOf(other, world));
    }

    private static Course CourseOf(in TrackedObject other, World world)
    {
        var road = Road.Ahead(world);
        var heading = road.HeadingAt(other.Position.X);
        var velocity = other.Velocity.Into(Vec2.FromAngle(heading));
        var speed = other.Velocity.Length;
        var curvature = speed > 1 ? other.YawRate / speed : 0;
        var turnsOff = Math.Abs(curvature - road.Curvature) > 0.02;
        return Math.Abs(velocity.Y) < SameRoad * velocity.X && !turnsOff
            ? new Course(heading, velocity.X, other.Accel, road.Curvature,
                Sideways: new(velocity.Y * DriftTime / 2, velocity.Y, DriftTime))
            : new Course(speed > 0 ? other.Velocity.Angle : other.Heading, speed, other.Accel, curvature);
    }
}
