using Edge.Algorithms.Numerics;

namespace Edge.Bench.Lanes;

/// <summary>A reported line against its label, by TuSimple's rule.</summary>
internal readonly record struct LineMatch(bool IsMissed, bool IsFalse)
{
    private const double Tolerance = 20; // px, at the original's scale
    private const double LeastShare = 0.85; // of the labelled rows, for the line to be found
    private const double WrongShare = 0.3; // a line that is this little on its label is another line

    /// <param name="found">From the bottom up; null for none.</param>
    /// <param name="label">Empty where there is no line.</param>
    public static LineMatch Of(List<Vec2>? found, List<Vec2> label, double scale = 1)
    {
        var near = found is null
            ? 0
            : label.Count(point => LaneScore.ColumnAt(found, point.Y) is { } x && Math.Abs(x - point.X) <= Tolerance * scale);
        return new LineMatch(near < LeastShare * label.Count, found is not null && near <= WrongShare * label.Count);
    }
}
