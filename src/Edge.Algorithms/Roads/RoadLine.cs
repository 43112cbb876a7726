using System.Runtime.CompilerServices;
using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Roads;

/// <summary>A place as the road passes it.</summary>
/// <param name="Along">From the own front bumper, m.</param>
/// <param name="Offset">From the middle of the own lane; m, left positive.</param>
/// <param name="Heading">Of the road there, against the own car; rad, left positive.</param>
/// <param name="Sigma">How far to the side the road may lie there, m.</param>
internal readonly record struct RoadPoint(double Along, double Offset, double Heading, double Sigma);

/// <summary>The circle that the road would follow if its present bend went on, in the vehicle frame.</summary>
/// <param name="Origin">A point of it, abreast of the own car.</param>
/// <param name="Heading">At that point; rad, left positive.</param>
/// <param name="Curvature">1/m, left positive.</param>
internal readonly record struct Arc(Vec2 Origin, double Heading, double Curvature)
{
    private readonly Vec2 _axis = Vec2.FromAngle(Heading);

    /// <summary>Its <see cref="RoadPoint.Sigma"/> is 0.</summary>
    public RoadPoint Locate(Vec2 point)
    {
        // These forms hold on a straight road too, where the circle has no centre.
        var local = (point - Origin).Into(_axis);
        var inward = new Vec2(Curvature * local.X, 1 - Curvature * local.Y);
        var offset = (2 * local.Y - Curvature * local.LengthSquared) / (1 + inward.Length);
        var turn = Portable.Atan2(inward.X, inward.Y);
        var length = Math.Abs(turn) > 1e-6 ? turn / Curvature : local.X;
        return new RoadPoint(length + Origin.X, offset, Heading + turn, 0);
    }

    /// <summary>The inverse of <see cref="Locate"/>.</summary>
    public (Vec2 Point, double Heading) PoseAt(double along, double offset)
    {
        var length = along - Origin.X;
        var turn = Curvature * length;
        var halfway = Vec2.FromAngle(turn / 2);
        var chord = Math.Abs(turn) > 1e-6 ? 2 * halfway.Y / Curvature : length;
        return (Origin + (halfway * chord + halfway.OutOf(halfway).Left * offset).OutOf(_axis), Heading + turn);
    }
}

/// <summary>The middle of the own lane: an arc, and at evenly spaced stations how far the road is believed to leave it.</summary>
internal struct RoadLine(Arc arc, double spacing)
{
    public const int Stations = 16;

    /// <summary>m to the left of the arc. Station 0 is abreast of the own front.</summary>
    public PerStation Shifts;

    /// <summary>The deviation of each shift, m.</summary>
    public PerStation Sigmas;

    public Arc Arc { get; set; } = arc;

    /// <summary>From one station to the next, m.</summary>
    public readonly double Spacing => spacing;

    public readonly RoadPoint Locate(Vec2 point)
    {
        var onArc = Arc.Locate(point);
        var (shift, slope) = Interpolate(Shifts, onArc.Along);
        return new RoadPoint(onArc.Along, onArc.Offset - shift, onArc.Heading + slope, Interpolate(Sigmas, onArc.Along).Value);
    }

    /// <summary>The inverse of <see cref="Locate"/>.</summary>
    public readonly (Vec2 Point, double Heading) PoseAt(double along, double offset)
    {
        var (shift, slope) = Interpolate(Shifts, along);
        var (point, heading) = Arc.PoseAt(along, offset + shift);
        return (point, heading + slope);
    }

    /// <summary>Behind the car the first value holds, and beyond the last station the last slope.</summary>
    private readonly (double Value, double Slope) Interpolate(in PerStation values, double along)
    {
        if (!(along > 0))
        {
            return (values[0], 0);
        }

        var station = (int)Math.Min(along / spacing, Stations - 2);
        var slope = (values[station + 1] - values[station]) / spacing;
        return (values[station] + slope * (along - station * spacing), slope);
    }

    [InlineArray(Stations)]
    public struct PerStation
    {
        private double _first;
    }
}
