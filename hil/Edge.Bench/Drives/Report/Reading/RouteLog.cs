using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;

namespace Edge.Bench.Report;

/// <summary>The way driven, in metres from its start. It is thinned as it grows, so its memory is fixed.</summary>
internal sealed class RouteLog
{
    private const int MaxPoints = 8000;
    private const double Leap = 500;

    private List<Vec2> _points = [];
    private double _spacing = 1;

    public LocalFrame? Frame { get; private set; }

    public GeoPoint? Latest { get; private set; }

    /// <summary>NaN breaks the line where the position leaps, as between two trips.</summary>
    public IEnumerable<Vec2> Points => Latest is { } last
        ? _points.Append(Frame!.Value.ToLocal(last)).SelectMany((point, i) =>
            i > 0 && (point - _points[i - 1]).Length > Leap + 4 * _spacing ? [Break, point] : new[] { point })
        : [];

    private static Vec2 Break => new(double.NaN, double.NaN);

    public void Add(GeoPoint place)
    {
        Latest = place;
        var point = (Frame ??= new LocalFrame(place)).ToLocal(place);
        if (_points.Count == 0 || (point - _points[^1]).Length >= _spacing)
        {
            _points.Add(point);
        }

        if (_points.Count == MaxPoints)
        {
            (_points, _spacing) = ([.. _points.Where((_, i) => i % 2 == 0)], 2 * _spacing);
        }
    }
}
