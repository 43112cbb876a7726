using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;

namespace Edge.Algorithms.Lanes;

/// <summary>The middle of the own lane at its farthest paint. The default is none.</summary>
/// <param name="Place">x along the lane's direction at the camera, and y to the left of that.</param>
/// <param name="Slope">The lane's there: y over x.</param>
internal readonly record struct FarPaint(Vec2 Place, double Slope)
{
    public bool IsSeen => Place.X > 0;

    /// <summary>Against a direction that lies a small angle further to the right.</summary>
    public FarPaint Turned(double angle) => IsSeen ? new(Place + new Vec2(0, angle * Place.X), Slope + angle) : default;
}

/// <summary>
/// Follows the own lane's lines from stroke to stroke towards the horizon. The fit of the road is ruled by the paint near the
/// car, and has one bend for all of the picture, so it misses a bend that begins or ends further on.
/// </summary>
internal static class FarLane
{
    // Lengths are in camera heights.
    private const double Nearest = 9;
    private const double WidestGate = 0.9; // a third of a lane
    private const double Wander = 0.018; // rad in one height ahead, as a random walk

    private const double LeastDrop = 0.017; // picture widths: about 60 m ahead
    private const double PixelNoise = 1;

    /// <summary>In camera heights.</summary>
    public static FarPaint Of(ReadOnlySpan<Stroke> strokes, in OwnLane lane, in Lens lens)
    {
        var (shape, focal) = (lane.Shape, lens.Focal.X);

        // How far the lane lies to the left of the fit, over the distance ahead.
        var stray = new RateFilter(0, sigma: 0.05, rateSigma: 0.02);
        var reached = Nearest;
        foreach (var index in NearestFirst(strokes, stackalloc int[strokes.Length]))
        {
            // A far stroke spans many metres. It must fit where it begins, and is believed up to near its end.
            ref readonly var stroke = ref strokes[index];
            var drop = stroke.Row - shape.Horizon;
            var from = Math.Max(focal / (drop + stroke.Length / 2), reached);
            var to = focal / Math.Max(drop - stroke.Length / 3, LeastDrop * lens.Width);
            if (drop <= 0 || to <= from || !stroke.HasDirection || stroke.Paintedness < 0.5)
            {
                continue;
            }

            var expected = stray;
            expected.Predict(from - reached, Wander);
            foreach (var line in (ReadOnlySpan<SeenLine>)[lane.Left, lane.Right])
            {
                var (near, far) = (StrayAt(stroke, line, shape, focal / from), StrayAt(stroke, line, shape, focal / to));
                var noise = Noise(focal / to);
                if (line.IsSeen && Continues(expected, near, far, to - from, noise))
                {
                    expected.Update(near, Noise(focal / from));
                    expected.Predict(to - from, Wander);
                    expected.Update(far, noise);
                    (stray, reached) = (expected, to);
                    break;
                }
            }
        }

        var fitted = -shape.Bend * reached / (focal * focal);
        var place = new Vec2(reached, fitted * reached + stray.Value);
        return reached > Nearest ? new FarPaint(place, 2 * fitted + stray.Rate) : default;
    }

    private static double Noise(double drop) => 0.03 + PixelNoise / drop;

    /// <summary>How far the stroke, drawn out to a drop below the horizon, lies to the left of the fitted line.</summary>
    private static double StrayAt(in Stroke stroke, in SeenLine line, in RoadShape shape, double drop) =>
        (shape.ColumnAt(line.Slant, drop) - stroke.Column - stroke.Slope * (drop + shape.Horizon - stroke.Row)) / drop;

    private static bool Continues(RateFilter expected, double near, double far, double length, double noise)
    {
        var beginsThere = Math.Abs(near - expected.Value) < Math.Min(3 * Math.Sqrt(expected.Variance) + noise, WidestGate);
        expected.Update(near, noise);
        expected.Predict(length, Wander);
        return beginsThere && Math.Abs(far - expected.Value) < 2.5 * Math.Sqrt(expected.Variance + noise * noise);
    }

    private static Span<int> NearestFirst(ReadOnlySpan<Stroke> strokes, Span<int> order)
    {
        for (var i = 0; i < strokes.Length; i++)
        {
            var place = i;
            for (; place > 0 && strokes[order[place - 1]].Row < strokes[i].Row; place--)
            {
                order[place] = order[place - 1];
            }

            order[place] = i;
        }

        return order;
    }
}
