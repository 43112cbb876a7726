using Edge.Algorithms.Numerics;

namespace Edge.Bench.Simulation;

/// <summary>A rectangle on the ground, in metres east and north.</summary>
/// <param name="Direction">A unit vector along its length.</param>
internal readonly record struct Outline(Vec2 Centre, Vec2 Direction, double Length, double Width)
{
    /// <summary>From its centre to a corner.</summary>
    public double Radius => new Vec2(Length, Width).Length / 2;

    public static Outline Of(Vehicle vehicle) => new(vehicle.Position, vehicle.Direction, vehicle.Length, vehicle.Width);

    public static Outline Between(Vec2 from, Vec2 to, double width) =>
        new((from + to) / 2, (to - from).Unit, (to - from).Length, width);

    public static Outline Point(Vec2 place) => new(place, new Vec2(1, 0), 0, 0);

    /// <summary>Half of its shadow on a unit vector.</summary>
    public double Reach(Vec2 axis) => (Math.Abs(axis.Dot(Direction)) * Length + Math.Abs(axis.Cross(Direction)) * Width) / 2;

    /// <summary>The widest gap along the four separating axes; negative where the rectangles overlap.</summary>
    public double ClearanceTo(in Outline other) => Math.Max(
        Math.Max(GapAlong(Direction, other), GapAlong(Direction.Left, other)),
        Math.Max(GapAlong(other.Direction, other), GapAlong(other.Direction.Left, other)));

    private double GapAlong(Vec2 axis, in Outline other) =>
        Math.Abs((other.Centre - Centre).Dot(axis)) - Reach(axis) - other.Reach(axis);
}
