namespace Edge.Bench.Report;

/// <summary>
/// Plots the measure that decided an alert against its threshold, from whichever topic has a field of that name.
/// </summary>
internal sealed class CauseSection : IReportSection
{
    public IEnumerable<Figure> ForMoment(Moment moment)
    {
        if (moment.Incident.Values is not [var (name, value), ("limit", var limit), ..])
        {
            yield break;
        }

        // Several topics may have a field of one name; the right one has the cause's own value.
        var source = moment.Topics.SelectMany(topic => moment.RowsAt(topic))
            .Where(row => double.IsFinite(row[name]))
            .MinBy(row => Math.Abs(row[name] - value));
        if (source is null)
        {
            yield break;
        }

        var rows = moment.Rows(source.Topic);
        var onePerCycle = rows.DistinctBy(row => row.Time).Count() == rows.Count;
        var own = rows.Where(row => onePerCycle || row["id"].Equals(source["id"]));
        var reach = 4 * Math.Max(Math.Max(Math.Abs(limit), Math.Abs(value)), 0.25);
        var plot = moment.Plot($"Why: {name.Replace('_', ' ')}", "").Threshold("limit", limit, moment.Incident.Ink);
        var described = moment.Drive.Fields.GetValueOrDefault(source.Topic)?.FirstOrDefault(field => field.Name == name);
        plot.Note = described is null ? null : $"{name}: {described.Description}";
        yield return plot.Include(0, 0).Within(-reach / 2, reach)
            .Line($"topic {source.Topic}", moment.Series(own, row => row[name]));
    }
}
