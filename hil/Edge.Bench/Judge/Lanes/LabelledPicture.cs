using System.Text.Json;
using Edge.Algorithms;
using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Drivers.Files;
using OpenCvSharp;

namespace Edge.Bench.Lanes;

/// <summary>A picture's file with the own lane's lines, in pixels. A line is empty where that side has none.</summary>
internal sealed record LabelledPicture(string Path, List<Vec2> Left, List<Vec2> Right)
{
    /// <summary>The sides whose line is a row of raised dots, and not paint.</summary>
    public IReadOnlyList<Side> Dotted { get; init; } = [];

    /// <summary>Each PNG with its mask, under a folder that is laid out as comma10k or TuSimple is.</summary>
    public static List<(string Picture, string Mask)> MaskedIn(string folder) =>
    [
        .. from path in Directory.EnumerateFiles(folder, "*.png", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
           let mask = MaskOf(path)
           where File.Exists(mask)
           select (path, mask),
    ];

    /// <summary>A mask's paint. It must be of its picture's size.</summary>
    public static Mat PaintOf(string mask, Mat picture)
    {
        using var colours = ColourFrame.Read(mask);
        return colours.Size() == picture.Size()
            ? LaneLabels.Paint(colours)
            : throw new InputException(mask, "differs in size from its picture; use the pair as published");
    }

    public static LabelledPicture Of(string path, Mat paint) =>
        new(path, LaneLabels.OwnLine(paint, Side.Left), LaneLabels.OwnLine(paint, Side.Right));

    /// <summary>A JSON line for each picture: `image`, `left` and `right` as pixels, and each one's `_marking`.</summary>
    public static List<LabelledPicture> ListedIn(string path) =>
    [
        .. InputFile.ReadText(path).Split('\n').Index().Where(line => !string.IsNullOrWhiteSpace(line.Item))
            .Select(line => Parse(line.Item, path, line.Index + 1)),
    ];

    public List<Vec2> Line(Side side) => side == Side.Left ? Left : Right;

    private static LabelledPicture Parse(string text, string path, int line)
    {
        try
        {
            var json = JsonElement.Parse(text);
            List<Vec2> Points(Side side) => json.GetProperty(side.Name()!) is { ValueKind: not JsonValueKind.Null } points
                ? [.. points.EnumerateArray().Select(point => new Vec2(point[0].GetDouble(), point[1].GetDouble()))]
                : [];
            bool IsDotted(Side side) =>
                json.TryGetProperty($"{side.Name()}_marking", out var marking) && marking.ValueEquals("dots");

            var picture = System.IO.Path.Combine(System.IO.Path.GetDirectoryName(path)!, $"{json.GetProperty("image")}");
            return new LabelledPicture(picture, Points(Side.Left), Points(Side.Right))
            {
                Dotted = [.. new[] { Side.Left, Side.Right }.Where(IsDotted)],
            };
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException
            or IndexOutOfRangeException)
        {
            throw new InputException(path, line, "is no label; give image, and left and right as lists of [x, y]");
        }
    }

    private static string? MaskOf(string path)
    {
        var folder = System.IO.Path.GetDirectoryName(path)!;
        var masks = System.IO.Path.GetFileName(folder) switch { "imgs" => "masks", "image" => "gt_instance_image", _ => null };
        return masks is null ? null : System.IO.Path.Combine(folder, "..", masks, System.IO.Path.GetFileName(path));
    }
}
