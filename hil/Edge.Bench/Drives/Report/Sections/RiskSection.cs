using Edge.Algorithms.Numerics;
using Edge.Algorithms.Reachability;
using Edge.Bench.Risk;
using Edge.Runtime.Prediction;

namespace Edge.Bench.Report;

/// <summary>The risk over time, a score for the drive, and the others' occupancy as heat maps.</summary>
internal sealed class RiskSection : IReportSection
{
    private const int Stretches = OccupancyLog.Stretches;

    /// <summary>Half the width in which a path is drawn, m.</summary>
    private const double HalfWidth = 1;

    private readonly Trace _conflict = new(), _severe = new(), _crash = new();
    private readonly DriveScore _score = new();
    private (double Conflict, double Crash) _highest;
    private Row? _riskiest;

    public string Title => "Risk";

    public IEnumerable<string> Topics => ["risk", "occupancy"];

    public void Read(Row row)
    {
        if (row.Topic == "occupancy")
        {
            _riskiest = IsWhole(row) && (_riskiest is null || Danger(row) > Danger(_riskiest))
                ? row with { Json = row.Json.Clone() }
                : _riskiest;
            return;
        }

        _conflict.Add(row.Time, row["p_conflict"]);
        _severe.Add(row.Time, row["p_severe"]);
        _crash.Add(row.Time, row["p_crash"]);
        _score.Add(row["p_conflict"], row["p_severe"]);
        _highest = (Math.Max(_highest.Conflict, row["p_conflict"]), Math.Max(_highest.Crash, row["p_crash"]));
    }

    public IEnumerable<Figure> ForMoment(Moment moment)
    {
        if (moment.Incident.Kind is "forward" or Incident.Bookmark)
        {
            yield return moment.Plot("Risk", "probability").Include(0, 1)
                .Line("conflict", moment.Series("risk", "p_conflict"), Ink.Other)
                .Line("severe", moment.Series("risk", "p_severe"), Ink.Warning)
                .Line("crash", moment.Series("risk", "p_crash"), Ink.Muted);
        }

        if (moment.Incident.Kind is "crash_risk" && moment.RowsAt("occupancy").Where(IsWhole).ToArray() is [_, ..] rows)
        {
            var worst = rows.MaxBy(Danger)!;
            yield return FromAbove(moment.Above("Next 4 s"), rows, worst);
            yield return OverTime("Occupancy along the other's path", worst);
        }
    }

    public IEnumerable<Figure> ForDrive(Survey drive)
    {
        if (_score.Seconds == 0)
        {
            yield break;
        }

        yield return drive.Plot("Risk", "probability").Include(0, 0.2)
            .Line("conflict with the lead", _conflict.Greatest, Ink.Other)
            .Line("severe conflict", _severe.Greatest, Ink.Warning)
            .Line("crash within 4 s", _crash.Greatest, Ink.Muted);
        yield return new Facts(
            "Score of the drive",
            ("in conflict", $"{_score.ConflictPerHour:0.0} s an hour"),
            ("in severe conflict", $"{_score.SeverePerHour:0.0} s an hour"),
            ("highest P(conflict)", $"{_highest.Conflict:0.000}"),
            ("highest P(crash)", $"{_highest.Crash:0.000}"))
        { Note = "The probabilities, summed over time. Lower is safer; compare drives in like traffic only." };
        if (_riskiest is { } row)
        {
            yield return FromAbove(
                new Plan("Riskiest forecast") { Note = $"At {row.Time:0.0} s, in the vehicle frame." }, [row], row);
            yield return OverTime("Its occupancy along the other's path", row);
        }
    }

    private static bool IsWhole(Row row) =>
        row.List("p").Length == PerSpan.Count * Stretches && row.List("path").Length == 2 * (Stretches + 1)
        && row.List("own_path").Length == 2 * PerSpan.Count && row.List("p_crash").Length == PerSpan.Count;

    private static double Danger(Row row) => row["weight"] * row.List("p_crash").Sum();

    private static Vec2[] Points(Row row, string field) =>
        [.. row.List(field).Chunk(2).Select(pair => new Vec2(pair[0], pair[1]))];

    // The root makes the faint edges of a forecast visible.
    private static double Shade(double probability) => Math.Sqrt(Math.Clamp(probability, 0, 1));

    private static Plan FromAbove(Plan plan, Row[] rows, Row worst)
    {
        foreach (var row in rows)
        {
            var (path, p) = (Points(row, "path"), row.List("p"));
            for (var i = 0; i < Stretches; i++)
            {
                var side = (path[i + 1] - path[i]).Unit.Left * HalfWidth;
                if (Enumerable.Range(0, PerSpan.Count).Max(step => p[step * Stretches + i]) is > 0 and var most)
                {
                    plan.Area(
                        [path[i] - side, path[i + 1] - side, path[i + 1] + side, path[i] + side],
                        Ink.Other,
                        Shade(row["weight"] * most));
                }
            }
        }

        return plan.Explain("occupancy", Ink.Other)
            .Line(Points(worst, "own_path"), Ink.Own, dashed: true)
            .Explain("own plan", Ink.Own);
    }

    private static Plot OverTime(string title, Row row)
    {
        var (path, p, crashes) = (Points(row, "path"), row.List("p"), row.List("p_crash"));
        var stretch = (path[1] - path[0]).Length;
        var plot = new Plot(title, "m", 0, Overlay.Horizon);
        foreach (var (index, probability) in p.Index().Where(cell => cell.Item > 0))
        {
            var (time, along) = (index / Stretches * ReachTables.Step, index % Stretches * stretch);
            plot.Cell(
                new Sample(time, along), new Sample(time + ReachTables.Step, along + stretch), Shade(probability), Ink.Other);
        }

        var (span, peak) = crashes.Index().MaxBy(each => each.Item);
        plot.Note = peak > 0
            ? $"On this path a crash has the probability {crashes.Sum():0.###}, most of all at the mark."
            : "On this path the two do not meet.";
        return peak > 0 ? plot.Mark((span + 0.5) * ReachTables.Step, Ink.Warning) : plot;
    }
}
