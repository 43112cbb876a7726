using Edge.Algorithms.Collision;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Warnings;

namespace Edge.Bench.Report;

/// <summary>What the driver seemed to be beginning, and whom it would have led into.</summary>
internal sealed class IntentSection : IReportSection
{
    /// <summary>A model that stays under this confidence is not drawn.</summary>
    private const double WorthDrawing = 0.1;

    private static readonly (string Kind, string Side, Ink Ink)[] Models =
    [
        ("lane_change", "left", Ink.Own), ("lane_change", "right", Ink.Other),
        ("turn", "left", Ink.Third), ("turn", "right", Ink.Good),
    ];

    private readonly Trace[] _confidences = [new(), new(), new(), new()];
    private readonly int[] _counts = new int[Models.Length];

    public string Title => "Lane changes and turns";

    public IEnumerable<string> Topics => ["intent", "manoeuvre"];

    public void Read(Row row)
    {
        foreach (var (i, (kind, side, _)) in Models.Index())
        {
            _confidences[i].Add(row.Time, row[$"{kind}_{side}"]);
            _counts[i] += row.Text("kind") == kind && row.Text("side") == side ? 1 : 0;
        }
    }

    public IEnumerable<Figure> ForMoment(Moment moment)
    {
        if (moment.Incident.Kind is "side" or Incident.Bookmark && moment.RowsAt("collision", tolerance: 0.15) is [var worst, ..])
        {
            yield return Paths(worst);
            yield return new Plot("Collision probability", "", 0, PredictedPath.Horizon).Include(0, 0.5)
                .Line("ahead", Ahead(worst.List("probability")))
                .Line("warning", Ahead(worst.List("warn_probability")), Ink.Warning);
        }

        if (moment.Incident.Kind is "side" or "forward" or "lane_departure" or Incident.Bookmark)
        {
            var plot = moment.Plot("Manoeuvre confidence", "").Include(0, 1);
            yield return Models.Aggregate(plot, (_, model) =>
                Draw(plot, model, moment.Series("intent", $"{model.Kind}_{model.Side}")));
        }
    }

    public IEnumerable<Figure> ForDrive(Survey drive)
    {
        if (_counts.Sum() == 0)
        {
            yield break;
        }

        yield return new Facts("Recognised", [.. Models.Zip(_counts, (model, count) => (Name(model), $"{count}"))]);
        var plot = drive.Plot("Confidence", "", columns: 2).Include(0, 1);
        yield return Models.Zip(_confidences).Aggregate(plot, (_, each) => Draw(plot, each.First, each.Second.Greatest));
    }

    private static string Name((string Kind, string Side, Ink) model) => $"{model.Kind.Replace('_', ' ')} {model.Side}";

    private static Plot Draw(Plot plot, (string Kind, string Side, Ink Ink) model, IEnumerable<Sample> confidence) =>
        confidence.Any(sample => sample.Y >= WorthDrawing) ? plot.Line(Name(model), confidence, model.Ink) : plot;

    private static IEnumerable<Sample> Ahead(double[] curve) =>
        curve.Select((value, i) => new Sample(i * PredictedPath.Step, value));

    private static Plan Paths(Row worst)
    {
        var plan = new Plan("Predicted paths") { Note = "A box every 0.6 s, pale as far as two standard deviations." };
        foreach (var (field, name, ink) in new[] { ("own_path", "own car", Ink.Own), ("other_path", "the other", Ink.Other) })
        {
            foreach (var (i, box) in worst.List(field).Chunk(CollisionLog.BoxNumbers).Index())
            {
                if (box is [var x, var y, var heading, var length, var width, var along, var across])
                {
                    plan.Vehicle(new Vec2(x, y), heading, ink, length + 4 * along, width + 4 * across, strength: 0.12)
                        .Vehicle(new Vec2(x, y), heading, ink, length, width, i == 0 ? 1 : 0.55).Explain(name, ink);
                }
            }
        }

        return plan;
    }
}
