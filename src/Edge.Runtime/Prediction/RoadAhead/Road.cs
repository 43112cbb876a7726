using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Prediction;

/// <summary>The line through the own car that runs parallel to the road, in the vehicle frame.</summary>
/// <param name="Heading">Of the road against the car; rad, left positive.</param>
internal readonly record struct Road(double Heading, double Curvature)
{
    /// <summary>The camera's lane; without one the driven path, unless the driver is turning off it.</summary>
    public static Road Ahead(World world) =>
        world.Intent.Turn != Algorithms.Side.None ? default
        : world.Lane is { } lane ? new Road(-lane.Heading, lane.Curvature)
        : new Road(0, world.Ego.Curvature);

    public double HeadingAt(double x) => Heading + Curvature * x;

    /// <summary>How far a point lies to the left of the line.</summary>
    public double OffsetOf(Vec2 point) => point.Y - point.X * (Heading + Curvature * point.X / 2);
}
