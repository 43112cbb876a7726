using Edge.Algorithms.Driving;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Roads;

namespace Edge.Algorithms.Collision;

/// <summary>One way in which a vehicle's centre may move: along a line, and sideways from it.</summary>
/// <param name="Along">Where on the line it is now, m.</param>
/// <param name="Offset">From the line; m, left positive.</param>
/// <param name="Way">1 along the line, −1 against it.</param>
internal readonly record struct Course(RoadLine Line, double Along, double Offset, int Way, HeldMotion Motion)
{
    /// <summary>To the left of the line, whichever way the vehicle goes.</summary>
    public SidewaysMove Sideways { get; init; }

    /// <summary>After this distance it leaves the line and goes straight on, m.</summary>
    public double BendLength { get; init; } = double.PositiveInfinity;

    /// <summary>Along an arc, which straightens once it has turned through <paramref name="mostTurn"/>.</summary>
    public static Course OnArc(in Arc arc, in HeldMotion motion, double mostTurn = Math.PI / 2) =>
        new(new RoadLine(arc, spacing: 1), arc.Origin.X, 0, 1, motion) { BendLength = mostTurn / Math.Abs(arc.Curvature) };

    /// <summary>Where it is after a distance, and its heading without any sideways move.</summary>
    /// <param name="shift">Further to the left of the line, m.</param>
    public (Vec2 Point, double Heading) After(double distance, double shift = 0)
    {
        var (point, heading) = Line.PoseAt(Along + Way * Math.Min(distance, BendLength), Offset + shift);
        heading += Way < 0 ? Math.PI : 0;
        return (distance > BendLength ? point + Vec2.FromAngle(heading) * (distance - BendLength) : point, heading);
    }
}

/// <summary>A move across the course that begins at <paramref name="Speed"/> and ends at rest: a cubic in time.</summary>
/// <param name="Distance">m, left positive.</param>
internal readonly record struct SidewaysMove(double Distance, double Speed, double Duration)
{
    public (double Shift, double Speed) At(double time)
    {
        if (time >= Duration)
        {
            return (Distance, 0);
        }

        var (done, left) = (time / Duration, 1 - time / Duration);
        return (
            Distance * done * done * (3 - 2 * done) + Speed * time * left * left,
            Distance * 6 * done * left / Duration + Speed * left * (1 - 3 * done));
    }
}
