using Edge.Algorithms;
using Edge.Algorithms.Manoeuvres;
using Edge.Bench.Assess;
using Edge.Bench.Report;
using Edge.Bench.Training;
using Edge.Drivers.Files;
using Edge.Runtime.Fleet;
using Edge.Runtime.Prediction;

namespace Edge.Bench.Evidence;

/// <summary>The lane-change model on real tracks. The shipped one knows them, so each fold gets its own.</summary>
internal static class TracksGroup
{
    private const int Folds = 3;
    private const double Early = 1; // s before the car's centre crosses the line
    private const double Rounding = 1e-4; // s

    private static readonly Source Us101 = new("NGSIM US-101, vehicles not trained on", IsReal: true);
    private static readonly Metric Found = new("tracks.us101.found", "Lane changes found", Sense.Timely, Us101);
    private static readonly Metric Ahead = new("tracks.us101.early", $"Lane changes found {Early} s ahead", Sense.Timely, Us101);

    private static readonly Metric False = new("tracks.us101.false", "False lane changes", Sense.FalsePerHour, Us101)
    {
        PriceOf = Ahead.Id,
    };

    private static readonly Contender Plain = Contender.Plain("Offset and drift");

    public static Group Group { get; } = new(
        "tracks",
        "Recognising lane changes",
        "The HMMs against a rule on the offset in the lane and its last second's movement. A change is found if it is "
        + "reported in the 5 s before the car's centre crosses the line. A report sounds no buzzer; the side warning uses it.",
        Plan);

    private static IEnumerable<Job> Plan(Inquiry inquiry)
    {
        if (inquiry.Find("tracks/us101.csv") is not { } path || inquiry.Find("tracks/us101-lane-changes.csv") is not { } changes)
        {
            return [];
        }

        var labels = LabelFile.Read(changes, ManoeuvreKind.LaneChange);
        List<LabelledTrack> tracks =
            [.. TrackFile.Read(path).Select(track => LabelledTrack.Of(track) with { Labels = [.. labels[track.Id]] })];
        return Evaluation.Folds(tracks, Folds).Select(fold => (Job)(() =>
        {
            var model = new ModelTraining(Recipe.For(ManoeuvreKind.LaneChange), fold.Training).Train();
            return fold.HeldOut.SelectMany(track => Judge(track, model, inquiry.Reports));
        }));
    }

    private static Outcome[] Judge(LabelledTrack track, ManoeuvreModel model, CaseReports reports)
    {
        OrderedDictionary<Contender, List<Label>> said = new()
        {
            [Contender.Edge] = Tally.Reports(model, track.Signals),
            [Plain] = PlainRule.Reports(track.Signals),
        };
        foreach (var threshold in Evaluation.Thresholds)
        {
            said[Contender.Edge with { Setting = threshold }] =
                Tally.Reports(model with { Threshold = threshold }, track.Signals);
        }

        var (name, own) = ($"US-101 track {track.Id}", said[Contender.Edge]);
        var page = CaseReports.FileOf(name, ".html");
        OrderedDictionary<Contender, int> Count(Func<List<Label>, int> count) =>
            new(said.Select(each => KeyValuePair.Create(each.Key, count(each.Value))));
        Lapse LapseAt(Label label, string text) =>
            new(name, label.T, $"{label.Side.Name()} at {label.T:0.0} s: {text}") { Report = page };
        Outcome Timely(Metric metric, Label change, double least, string text) =>
            new(metric, name, 1, Count(all => Lead(change, all) >= least - Rounding ? 1 : 0))
            {
                Lapses = Lead(change, own) >= least - Rounding ? [] : [LapseAt(change, text)],
            };
        bool IsFalse(Label report) => track.IsOrdinary(report.T, report.Side);

        Outcome[] outcomes =
        [
            .. track.Labels.Select(change => Timely(Found, change, 0, "not found")),
            .. track.Labels.Select(change =>
                Timely(Ahead, change, Early, Lead(change, own) is { } lead ? $"only {lead:0.0} s ahead" : "not found")),
            new(False, name, track.Hours, Count(all => all.Count(IsFalse)))
            {
                Lapses = [.. own.Where(IsFalse).Select(report => LapseAt(report, "no change came"))],
            },
        ];
        if (outcomes.SelectMany(outcome => outcome.Lapses).Distinct().ToList() is [_, ..] lapses)
        {
            OutputFile.Write(reports.PathOf(page), $"{Page(name, track, own, lapses)}\n");
        }

        return outcomes;
    }

    private static double? Lead(Label change, List<Label> reports) => reports
        .Where(report => report.Side == change.Side && change.T - report.T is >= -Rounding and <= LabelledTrack.Reach + Rounding)
        .Max(report => (double?)(change.T - report.T));

    /// <summary>A track has no frames to record, so its report is its offset around each lapse.</summary>
    private static Html Page(string name, LabelledTrack track, List<Label> reports, List<Lapse> lapses)
    {
        const double Around = 8; // s
        var plots = lapses.Select(lapse =>
        {
            var plot = new Plot(lapse.Text, "m", lapse.Time - Around, lapse.Time + Around) { Columns = 3 }.Include(-2, 2)
                .Line("offset in the lane", track.Signals.Select(each => new Sample(each.Time, each.LaneOffset ?? double.NaN)));
            Array.ForEach(track.Labels, change => plot.Mark(change.T, Ink.Good));
            reports.ForEach(report => plot.Mark(report.T, Ink.Warning));
            return plot.Render();
        });
        return EvidencePage.Frame(name, Html.Of($"Real data: {Us101.Name}. Green marks a true crossing, and red Edge's report."),
            Html.Of($"""<section class="card figures">{plots}</section>"""));
    }
}
