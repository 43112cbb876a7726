using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Drivers.Files;
using OpenCvSharp;

namespace Edge.Bench.Lanes;

/// <summary>The detector against labelled pictures, for one variant of them.</summary>
internal sealed class LaneScore(PictureVariant variant, bool paintErased = false)
{
    private readonly ColourFrame _frame = new();

    public string Name => paintErased ? "paint erased" : variant.Name;

    public int Labelled { get; private set; }

    /// <summary>Each as the picture's name and the side.</summary>
    public List<string> Missed { get; } = [];

    /// <inheritdoc cref="Missed"/>
    public List<string> False { get; } = [];

    /// <summary>Scores the pictures under a folder that is laid out as comma10k or TuSimple is.</summary>
    public static void Run(string folder, IReadOnlyList<LaneScore> scores, Overlay? overlay = null)
    {
        var pairs = LabelledPicture.MaskedIn(folder);
        if (pairs.Count == 0)
        {
            throw new InputException(
                folder, "holds no labelled PNG; put them in imgs/ and masks/, or image/ and gt_instance_image/");
        }

        foreach (var pair in pairs)
        {
            using var picture = ColourFrame.Read(pair.Picture);
            using var paint = LabelledPicture.PaintOf(pair.Mask, picture);
            var labels = LabelledPicture.Of(pair.Picture, paint);
            foreach (var score in scores)
            {
                score.Add(Path.GetFileNameWithoutExtension(pair.Picture), picture, paint, labels, overlay);
            }
        }
    }

    /// <summary>Where a line crosses a row; null beyond its ends.</summary>
    public static double? ColumnAt(List<Vec2> line, double row) => line.Zip(line.Skip(1))
        .Where(step => step.Second.Y <= row && row <= step.First.Y)
        .Select(step => (double?)step.First.X
            + (step.Second.X - step.First.X) * (row - step.First.Y) / (step.Second.Y - step.First.Y))
        .FirstOrDefault();

    /// <summary>
    /// Covers the paint and a margin round it with the road beside it, and leaves kerbs, seams, cars and shadows.
    /// </summary>
    private static void Erase(Mat picture, Mat paint)
    {
        using var wide = paint.Dilate(Cv2.GetStructuringElement(MorphShapes.Rect, new Size(picture.Width / 16, 7)));
        using var road = picture.MedianBlur(picture.Width / 12 | 1);
        road.CopyTo(picture, wide);
    }

    private void Add(string name, Mat original, Mat paint, LabelledPicture labels, Overlay? overlay)
    {
        using var copy = variant.Apply(original);
        if (paintErased)
        {
            Erase(copy, paint);
        }

        var picture = _frame.Convert(copy);
        var result = FrameResult.OfStill(
            new LaneDetector(Lens.Pinhole(picture.Width, picture.Height), CameraMount.UsualHeight), picture);
        overlay?.Save(copy, result, $"{name}-{Name.Replace(' ', '-')}");
        var (left, right) = paintErased ? ([], []) : variant.Mirrored ? (labels.Right, labels.Left) : (labels.Left, labels.Right);
        Judge($"{name} left", result.Left, Visible(left));
        Judge($"{name} right", result.Right, Visible(right));

        List<Vec2> Visible(List<Vec2> label) => [.. label.Select(point => variant.Move(point, original.Size()))
            .Where(point => point.X >= 0 && point.X <= copy.Width - 1 && point.Y >= 0 && point.Y <= copy.Height - 2)];
    }

    private void Judge(string name, List<Vec2>? found, List<Vec2> label)
    {
        var match = LineMatch.Of(found, label, variant.Scale);
        Labelled += label.Count > 0 ? 1 : 0;
        if (match.IsMissed)
        {
            Missed.Add(name);
        }

        if (match.IsFalse)
        {
            False.Add(name);
        }
    }
}
