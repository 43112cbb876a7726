using Edge.Algorithms;
using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Bench.Lanes;
using Edge.Drivers.Files;
using Edge.Runtime.Fleet;
using OpenCvSharp;

namespace Edge.Bench.Evidence;

/// <summary>The lane detector on real pictures, each on its own.</summary>
internal sealed class LanesGroup(Inquiry inquiry, string folder)
{
    private static readonly Side[] Sides = [Side.Left, Side.Right];
    private static readonly Contender Hough = Contender.Plain(HoughLanes.Name);

    public static Group Group { get; } = new(
        "lanes",
        "Lane lines",
        "The own lane's two lines in single pictures. A line is found when 85% of its labelled rows are within 20 px, and false "
        + "when 30% or fewer are. The detector was developed on the frames of comma10k and tusimple.",
        inquiry => inquiry.Find("lanes") is { } all
            ? Directory.GetDirectories(all).Order(StringComparer.Ordinal).SelectMany(set => new LanesGroup(inquiry, set).Plan())
            : []);

    private string Set => Path.GetFileName(folder);

    private Metric MetricOf(string id, string title, Sense sense) =>
        new($"lanes.{Set}.{id}", $"{title}, {Set}", sense, new Source("labelled pictures", IsReal: true));

    private IEnumerable<Job> Plan() => Path.Combine(folder, "labels.jsonl") is var list && File.Exists(list)
        ? LabelledPicture.ListedIn(list).Select(labels => (Job)(() => Judge(labels.Path, _ => labels)))
        : LabelledPicture.MaskedIn(folder).Select(pair => (Job)(() => Judge(pair.Picture, picture =>
        {
            using var paint = LabelledPicture.PaintOf(pair.Mask, picture);
            return LabelledPicture.Of(pair.Picture, paint);
        })));

    private List<Outcome> Judge(string path, Func<Mat, LabelledPicture> label)
    {
        using var colour = ColourFrame.Read(path);
        var (name, labels) = ($"{Set} {Path.GetFileName(path)}", label(colour));
        var picture = new ColourFrame().Convert(colour);
        var detector = new LaneDetector(Lens.Pinhole(picture.Width, picture.Height), CameraMount.UsualHeight);
        var own = FrameResult.OfStill(detector, picture);
        var (plain, report) = (HoughLanes.Find(colour), CaseReports.FileOf(name, ".jpg"));
        List<Outcome> outcomes = [];
        foreach (var side in Sides)
        {
            var line = labels.Line(side);
            var edge = LineMatch.Of(side == Side.Left ? own.Left : own.Right, line);
            var hough = LineMatch.Of(side == Side.Left ? plain.Left : plain.Right, line);
            void Add(Metric metric, Func<LineMatch, bool> counts, bool isLapse, string text) =>
                outcomes.Add(new Outcome(metric, name, 1, new OrderedDictionary<Contender, int>
                {
                    [Contender.Edge] = counts(edge) ? 1 : 0,
                    [Hough] = counts(hough) ? 1 : 0,
                })
                {
                    Lapses = isLapse ? [new Lapse(name, 0, $"the {side.Name()} line {text}") { Report = report }] : [],
                });

            if (line.Count > 0)
            {
                var metric = labels.Dotted.Contains(side)
                    ? MetricOf("dots", "Rows of dots found", Sense.Timely)
                    : MetricOf("paint", "Painted lines found", Sense.Timely);
                Add(metric, match => !match.IsMissed, edge.IsMissed, "is missed");
            }

            Add(MetricOf("false", "Sides with a false line", Sense.FalseShare), match => match.IsFalse, edge.IsFalse, "is false");
        }

        if (outcomes.Exists(outcome => outcome.Lapses.Count > 0))
        {
            Show(colour, own, [.. labels.Left, .. labels.Right], inquiry.Reports.PathOf(report));
        }

        return outcomes;
    }

    /// <summary>The picture with the labels as yellow dots, under what the detector found.</summary>
    private static void Show(Mat colour, FrameResult result, List<Vec2> labels, string path)
    {
        labels.ForEach(point => colour.Circle(new Point(point.X, point.Y), 3, Scalar.Yellow, thickness: -1));
        OutputFile.Write(path, Overlay.Jpeg(colour, result));
    }
}
