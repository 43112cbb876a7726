using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using OpenCvSharp;

namespace Edge.Bench.Evidence;

/// <summary>The textbook lane finder: Canny's edges on the road ahead, Hough's segments, and their mean on each side.</summary>
internal static class HoughLanes
{
    public const string Name = "Canny and Hough";

    private const double Horizon = 0.35; // of the picture's height, from its top: the lines are drawn up to here
    private const double RoadBegins = 0.45; // the same: edges count from here down
    private const double LeastSlant = 0.3; // columns a row
    private const double MostSlant = 2; // columns a row: a flatter line is another lane's

    /// <summary>Each from the bottom of the picture up; null where that side has no segment.</summary>
    public static (List<Vec2>? Left, List<Vec2>? Right) Find(Mat colour)
    {
        var (width, height) = (colour.Width, colour.Height);
        using var grey = colour.CvtColor(ColorConversionCodes.BGR2GRAY);
        using var smooth = grey.GaussianBlur(new Size(5, 5), 0);
        using var edges = smooth.Canny(50, 150);
        using var road = new Mat(colour.Size(), MatType.CV_8UC1, Scalar.Black);
        var top = RoadBegins * height;
        road.FillConvexPoly([new(0, height), new(0.4 * width, top), new(0.6 * width, top), new(width, height)], Scalar.White);
        Cv2.BitwiseAnd(edges, road, edges);
        var segments = edges.HoughLinesP(2, Math.PI / 180, threshold: 20, minLineLength: 20, maxLineGap: 100);
        return (Mean(segments, Side.Left, colour.Size()), Mean(segments, Side.Right, colour.Size()));
    }

    private static List<Vec2>? Mean(LineSegmentPoint[] segments, Side side, Size size)
    {
        var lines = (
            from segment in segments
            let slant = (double)(segment.P2.X - segment.P1.X) / (segment.P2.Y - segment.P1.Y)
            let foot = segment.P1.X + slant * (size.Height - segment.P1.Y)
            where -(int)side * slant is > LeastSlant and < MostSlant && (int)side * (size.Width / 2.0 - foot) > 0
            select (Foot: foot, Slant: slant, Weight: segment.Length())).ToList();
        if (lines.Count == 0)
        {
            return null;
        }

        var total = lines.Sum(line => line.Weight);
        var bottom = new Vec2(lines.Sum(line => line.Foot * line.Weight) / total, size.Height);
        var up = new Vec2(-lines.Sum(line => line.Slant * line.Weight) / total, -1);
        return [bottom, bottom + up * ((1 - Horizon) * size.Height)];
    }
}
