using Edge.Algorithms.Numerics;

namespace Edge.Bench.Simulation;

/// <summary>A straight or an arc. Curvature is in 1/m, positive to the left.</summary>
internal readonly record struct Stretch(double Length, double Curvature = 0);

internal readonly record struct RoutePoint(Vec2 Position, Vec2 Direction, double Curvature)
{
    public Vec2 Beside(double offset) => Position + Direction.Left * offset;
}

/// <summary>A smooth curve, addressed by the distance along it. It runs on straight past both ends.</summary>
internal sealed class Route
{
    public const double MaxLength = 500_000;

    private const double WishedSpacing = 0.5;

    private readonly RoutePoint[] _points;
    private readonly double _spacing;

    private Route(RoutePoint[] points, double length) =>
        (_points, Length, _spacing) = (points, length, length / (points.Length - 1));

    public double Length { get; }

    public static Route Of(Vec2 start, double yaw, IReadOnlyList<Stretch> stretches)
    {
        var length = stretches.Sum(stretch => stretch.Length);
        var points = new RoutePoint[(int)Math.Ceiling(length / WishedSpacing) + 1];
        var (from, index, passed) = (new RoutePoint(start, Vec2.FromAngle(yaw), stretches[0].Curvature), 0, 0.0);
        for (var i = 0; i < points.Length; i++)
        {
            var along = length * i / (points.Length - 1);
            while (index < stretches.Count - 1 && along > passed + stretches[index].Length)
            {
                passed += stretches[index].Length;
                from = Advance(from, stretches[index].Length) with { Curvature = stretches[++index].Curvature };
            }

            points[i] = Advance(from, along - passed);
        }

        return new Route(points, length);
    }

    /// <summary>Along a polyline of two distinct points or more, with each corner rounded as far as its legs allow.</summary>
    public static Route Through(IReadOnlyList<Vec2> points, double cornerRadius = 10)
    {
        var corners = points.Where((point, i) => i == 0 || (point - points[i - 1]).Length > 1e-6).ToList();
        List<Stretch> stretches = [];
        var used = 0.0;
        for (var i = 1; i < corners.Count - 1; i++)
        {
            var (before, after) = (corners[i] - corners[i - 1], corners[i + 1] - corners[i]);
            var turn = after.Into(before.Unit).Angle;
            var slope = Math.Max(Portable.Tan(Math.Abs(turn) / 2), 1e-12);
            var room = Math.Min(before.Length - used, i == corners.Count - 2 ? after.Length : after.Length / 2);
            var tangent = Math.Min(cornerRadius * slope, room);
            stretches.Add(new Stretch(before.Length - used - tangent));
            stretches.Add(new Stretch(Math.Abs(turn) * tangent / slope, Math.Sign(turn) * slope / tangent));
            used = tangent;
        }

        stretches.Add(new Stretch((corners[^1] - corners[^2]).Length - used));
        return Of(corners[0], (corners[1] - corners[0]).Angle, stretches);
    }

    public Route Reversed() =>
        new(
            [.. Enumerable.Reverse(_points).Select(point => new RoutePoint(point.Position, -point.Direction, -point.Curvature))],
            Length);

    public RoutePoint At(double along)
    {
        if (!(along > 0 && along < Length))
        {
            var (end, beyond) = along > 0 ? (_points[^1], along - Length) : (_points[0], along);
            return new RoutePoint(end.Position + end.Direction * beyond, end.Direction, 0);
        }

        var index = Math.Min((int)(along / _spacing), _points.Length - 2);
        var share = along / _spacing - index;
        ref readonly RoutePoint a = ref _points[index], b = ref _points[index + 1];
        return new RoutePoint(
            a.Position + (b.Position - a.Position) * share,
            (a.Direction + (b.Direction - a.Direction) * share).Unit,
            a.Curvature);
    }

    /// <summary>The mean curvature over a short stretch around a place.</summary>
    public double CurvatureAround(double along, double reach) =>
        Portable.Asin(Math.Clamp(At(along - reach).Direction.Cross(At(along + reach).Direction), -1, 1)) / (2 * reach);

    /// <summary>
    /// The foot of a point on the route, searched from <paramref name="near"/>. The offset is positive to the left.
    /// </summary>
    public (double Along, double Offset) Locate(Vec2 point, double near)
    {
        for (var tries = 1; ; tries++)
        {
            var foot = At(near);
            var (ahead, offset) = (point - foot.Position).Into(foot.Direction);
            near += ahead / Math.Max(1 - foot.Curvature * offset, 0.5);
            if (Math.Abs(ahead) < 0.01 || tries == 12)
            {
                return (near, offset);
            }
        }
    }

    /// <summary>The same, searching the whole route.</summary>
    public (double Along, double Offset) Locate(Vec2 point) =>
        Locate(point, Enumerable.Range(0, _points.Length).MinBy(i => (_points[i].Position - point).LengthSquared) * _spacing);

    private static RoutePoint Advance(RoutePoint point, double distance)
    {
        if (Math.Abs(point.Curvature) < 1e-9)
        {
            return point with { Position = point.Position + point.Direction * distance };
        }

        var turn = Vec2.FromAngle(point.Curvature * distance);
        var chord = new Vec2(turn.Y, 1 - turn.X) / point.Curvature;
        return new RoutePoint(point.Position + chord.OutOf(point.Direction), turn.OutOf(point.Direction), point.Curvature);
    }
}
