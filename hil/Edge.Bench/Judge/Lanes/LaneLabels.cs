using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using OpenCvSharp;

namespace Edge.Bench.Lanes;

/// <summary>Picks the own lane's lines out of a label mask, without the detector's help.</summary>
internal static class LaneLabels
{
    // A line that slants by more columns a row than this belongs to another lane.
    private const double MostSlant = 2.6;

    /// <summary>The labelled paint, as 255: comma10k's is #ff0000, and TuSimple's has any grey but black.</summary>
    public static Mat Paint(Mat mask)
    {
        var paint = new Mat();
        Cv2.InRange(mask, new Scalar(0, 0, 255), new Scalar(0, 0, 255), paint);
        using var blue = mask.ExtractChannel(0);
        using var red = mask.ExtractChannel(2);
        if (Cv2.Norm(blue, red) == 0)
        {
            Cv2.Threshold(blue, paint, 0, 255, ThresholdTypes.Binary);
        }

        return paint;
    }

    /// <summary>The middle of that side's line in each row that has paint; empty where there is no line.</summary>
    public static List<Vec2> OwnLine(Mat paint, Side side)
    {
        var pieces = Pieces(paint);

        // The steepest long piece that leans the right way starts the line, and the pieces in line with it join, nearest first.
        var seed = pieces.Where(piece => piece.Count >= paint.Height / 40 && -(int)side * Fit(piece).Slope is > 0 and < MostSlant)
            .MinBy(piece => Math.Abs(Fit(piece).Slope));
        List<Vec2> line = [.. seed ?? []];
        foreach (var piece in pieces.Where(piece => seed is not null && piece != seed)
            .OrderBy(piece => Math.Abs(piece[0].Y - seed![0].Y)))
        {
            var (slope, intercept) = Fit(line);
            var apart = Math.Abs(piece.Average(point => point.X - slope * point.Y - intercept));
            line.AddRange(apart < paint.Width / 100.0 ? piece : []);
        }

        return line;
    }

    private static List<List<Vec2>> Pieces(Mat paint)
    {
        using var numbers = new Mat();
        Cv2.ConnectedComponents(paint, numbers);
        using var painted = new Mat();
        Cv2.FindNonZero(paint, painted);
        Point[] points = painted.Empty() ? [] : painted.AsSpan<Point>().ToArray();
        return [.. points.GroupBy(point => numbers.At<int>(point.Y, point.X))
            .Select(piece => piece.GroupBy(point => point.Y)
                .Select(row => new Vec2(row.Average(point => point.X), row.Key)).ToList())];
    }

    private static (double Slope, double Intercept) Fit(List<Vec2> points)
    {
        var (intercept, slope) =
            MathNet.Numerics.Fit.Line([.. points.Select(point => point.Y)], [.. points.Select(point => point.X)]);
        return (slope, intercept);
    }
}
