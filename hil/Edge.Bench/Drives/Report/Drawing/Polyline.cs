using System.Text;

namespace Edge.Bench.Report;

internal static class Polyline
{
    // Points nearer than this to the last one drawn add bytes and nothing to see, px.
    private const double LeastStep = 1.2;

    /// <summary>An SVG path through points in pixels. It breaks off at any that is not finite.</summary>
    public static string Of(IEnumerable<(double X, double Y)> pixels)
    {
        var path = new StringBuilder();
        (double X, double Y)? drawn = null, skipped = null;
        foreach (var point in pixels.Append((X: double.NaN, Y: double.NaN)))
        {
            if (!double.IsFinite(point.X + point.Y))
            {
                path.Append(skipped is var (x, y) ? $" {x:0.#},{y:0.#}" : drawn is null ? "" : "h0");
                (drawn, skipped) = (null, null);
            }
            else if (drawn is { } last && double.Hypot(point.X - last.X, point.Y - last.Y) < LeastStep)
            {
                skipped = point;
            }
            else
            {
                path.Append($"{(drawn is null ? 'M' : ' ')}{point.X:0.#},{point.Y:0.#}");
                (drawn, skipped) = (point, null);
            }
        }

        return path.ToString();
    }
}
