using Edge.Algorithms;
using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Drivers.Files;
using OpenCvSharp;

namespace Edge.Bench.Lanes;

/// <summary>Draws what the detector found onto the picture, and saves it.</summary>
internal sealed class Overlay
{
    private readonly string _folder;
    private readonly HashSet<string> _names = [];

    public Overlay(string folder)
    {
        try
        {
            _folder = Directory.CreateDirectory(folder).FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(folder, $"cannot be made a folder; choose another place for --overlay ({error.Message})");
        }
    }

    public static byte[] Jpeg(Mat picture, FrameResult result)
    {
        using var drawn = picture.Clone();
        var scale = Math.Max(picture.Width / 1280.0, 0.5);
        Line(drawn, result.Left, result.Seen.Left.Type, result.Warning == Side.Left, scale);
        Line(drawn, result.Right, result.Seen.Right.Type, result.Warning == Side.Right, scale);
        if (result.Vanishing is { } vanishing)
        {
            Cv2.DrawMarker(
                drawn, ToPoint(vanishing), Scalar.Cyan, MarkerTypes.Cross, (int)(30 * scale), (int)Math.Ceiling(scale));
        }

        var place = result.Lane is { } lane ? $"offset {lane.Offset:+0.00;-0.00} m  width {lane.Width:0.00} m" : "no lane";
        var text = $"{place}   left: {Describe(result.Seen.Left)}   right: {Describe(result.Seen.Right)}";
        Cv2.Rectangle(drawn, new Rect(0, 0, picture.Width, (int)(44 * scale)), Scalar.Black, thickness: -1);
        var corner = new Point(12 * scale, 31 * scale);
        Cv2.PutText(drawn, text, corner, HersheyFonts.HersheySimplex, 0.8 * scale, Scalar.White, 1, LineTypes.AntiAlias);
        return drawn.ImEncode(".jpg");
    }

    /// <param name="name">Without an ending. Two pictures of one name both survive.</param>
    public void Save(Mat picture, FrameResult result, string name)
    {
        var unique = name;
        for (var copy = 2; !_names.Add(unique); copy++)
        {
            unique = $"{name}-{copy}";
        }

        File.WriteAllBytes(Path.Combine(_folder, $"{unique}.lanes.jpg"), Jpeg(picture, result));
    }

    private static string Describe(SeenLine line) => line.IsSeen ? $"{line.Type.Name()} {line.Confidence:0.00}" : "none";

    private static Point ToPoint(Vec2 pixel) => new(Math.Round(pixel.X), Math.Round(pixel.Y));

    private static void Line(Mat picture, List<Vec2>? points, LineType type, bool warned, double scale)
    {
        var colour = warned ? Scalar.Red : type == LineType.Dashed ? Scalar.Magenta : Scalar.Lime;
        if (points is not null)
        {
            Cv2.Polylines(
                picture, [points.Select(ToPoint)], isClosed: false, colour, (int)Math.Ceiling(2 * scale), LineTypes.AntiAlias);
        }
    }
}
