using Edge.Algorithms;
using Edge.Algorithms.Manoeuvres;

namespace Edge.Bench.Training;

/// <summary>A detector's record against the labels (after Berndt 2015, 3.9).</summary>
internal sealed class Tally
{
    /// <summary>Times come from files with two or three decimals.</summary>
    private const double Rounding = 1e-4;

    private readonly List<double> _leads = [];
    private readonly Dictionary<(Side Truth, Side Reported), int> _confusion = [];

    public int Manoeuvres { get; private set; }

    public int Found => _leads.Count;

    public double Hours { get; private set; }

    public int FalseReports => Count(Side.None, Side.Left) + Count(Side.None, Side.Right);

    public double FalsePerHour => FalseReports / Hours;

    public double MeanLead => _leads.Sum() / Found;

    public double MedianLead => Found == 0 ? double.NaN : _leads.Order().Skip((Found - 1) / 2).Take(2 - Found % 2).Average();

    /// <summary>What the box's recogniser reports on a track.</summary>
    public static List<Label> Reports(ManoeuvreModel model, Signals[] signals)
    {
        var (recogniser, reports) = (new ManoeuvreRecogniser(model), new List<Label>());
        foreach (var sample in signals)
        {
            if (recogniser.Observe(sample) is not Side.None and var side)
            {
                reports.Add(new Label(sample.Time, side));
            }
        }

        return reports;
    }

    /// <summary>A cell of the confusion matrix. No side stands for no manoeuvre, or no report.</summary>
    public int Count(Side truth, Side reported) => _confusion.GetValueOrDefault((truth, reported));

    public Tally Add(IEnumerable<LabelledTrack> tracks, Func<Signals[], List<Label>> detector)
    {
        foreach (var track in tracks)
        {
            Add(track, detector(track.Signals));
        }

        return this;
    }

    public void Add(LabelledTrack track, List<Label> reports)
    {
        (Manoeuvres, Hours) = (Manoeuvres + track.Labels.Length, Hours + track.Hours);
        foreach (var label in track.Labels)
        {
            var inTime = reports.FindAll(report => label.T - report.T is >= -Rounding and <= LabelledTrack.Reach + Rounding);
            var first = inTime.FindIndex(report => report.Side == label.Side);
            Note(label.Side, first >= 0 ? label.Side : inTime.FirstOrDefault().Side);
            if (first >= 0)
            {
                _leads.Add(label.T - inTime[first].T);
            }
        }

        reports.FindAll(report => track.IsOrdinary(report.T, report.Side)).ForEach(report => Note(Side.None, report.Side));
    }

    private void Note(Side truth, Side reported) => _confusion[(truth, reported)] = Count(truth, reported) + 1;
}
