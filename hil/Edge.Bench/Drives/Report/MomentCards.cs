using Edge.Runtime.Recording;

namespace Edge.Bench.Report;

/// <summary>
/// The cards that show the seconds around each incident. A second pass over the drive fills them, a few at a time.
/// </summary>
internal sealed class MomentCards
{
    // These keep the page of a long drive small and quick: about 25 kB a card, and pictures within a budget.
    private const int MaxCards = 200, OpenCards = 12, PictureBudget = 12 << 20;

    // A notice is part of the warning that follows within this time, s.
    private const double Escalation = 4;

    // Pictures are written this long after they were taken at most, s.
    private const double PictureLag = 6;

    private readonly Survey _survey;
    private readonly IReportSection[] _sections;
    private readonly Incident[] _chosen;
    private long _pictureBytes;

    public MomentCards(Survey survey, IReportSection[] sections)
    {
        (_survey, _sections) = (survey, sections);
        var grown = survey.Incidents.Index().ToDictionary(each => each.Item, each => WarningAfter(each.Index));
        var own = survey.Incidents.Where(incident => grown[incident] is null).ToList();
        _chosen = [.. own.OrderBy(Rank).Take(MaxCards)];
        LeftOut = own.Count - _chosen.Length;
        Array.ForEach(_chosen, incident => incident.ShownBy = incident);
        foreach (var (notice, warning) in grown.Where(pair => pair.Value is not null))
        {
            notice.ShownBy = warning!.ShownBy;
        }
    }

    /// <summary>The incidents, least urgent and latest first, for which the page has no room.</summary>
    public int LeftOut { get; }

    public IEnumerable<Html> Render(Drive drive)
    {
        var waiting =
            new List<Moment>(_chosen.OrderBy(incident => incident.Time).Select(incident => new Moment(incident, _survey)));
        var playback = new Playback(drive)
        {
            OnCycle = (time, cycle, _) => ForEachAt(time, moment => moment.Lamps.Add((time - moment.Incident.Time, cycle.Lamps))),
        };
        var rows = playback.Rows(drive.Topics, time => waiting.Count > 0 && time >= waiting[0].Incident.Time - Moment.Before);
        foreach (var row in rows.TakeWhile(_ => waiting.Count > 0))
        {
            ForEachAt(row.Time, moment => moment.Add(row));
            for (; waiting is [var first, ..] && row.Time > first.Incident.Time + Moment.After + PictureLag; waiting.RemoveAt(0))
            {
                yield return Card(first);
            }
        }

        foreach (var moment in waiting)
        {
            yield return Card(moment);
        }

        void ForEachAt(double time, Action<Moment> add)
        {
            for (var i = 0; i < waiting.Count && waiting[i].Incident.Time - Moment.Before <= time; i++)
            {
                if (time <= waiting[i].Incident.Time + Moment.After)
                {
                    add(waiting[i]);
                }
            }
        }
    }

    private static int Rank(Incident incident) =>
        incident.Grade switch { "warning" or Incident.Bookmark => 0, Incident.Fault => 1, _ => 2 };

    private static Html Cause(Incident incident)
    {
        var values = incident.Values;
        var decisive = values is [_, ("limit", _), ..] ? 2 : 0;
        var chips = values.Select((value, i) => Html.Of($"""
            <span class="{(i < decisive ? "decisive" : "")}">
            {value.Name.Replace('_', ' ')} <b>{Words.Number(value.Value)}</b></span>
            """));
        var masked = incident.Row["shown"] == 0 ? Html.Of($"<span>a more urgent alert had the buzzer and LEDs</span>") : default;
        var place = incident.Place is { } at ? Html.Of($"<span>at {at.LatDeg:0.00000}, {at.LonDeg:0.00000}</span>") : default;
        return Html.Of($"""<p class="cause">{chips}{masked}{place}</p>""");
    }

    private Incident? WarningAfter(int index) => _survey.Incidents[index] is { Grade: "notice" } notice
        ? _survey.Incidents.Skip(index + 1).TakeWhile(later => later.Time - notice.Time <= Escalation)
            .FirstOrDefault(later => later.Grade == "warning" && later.Kind == notice.Kind)
        : null;

    private Html Card(Moment moment)
    {
        var incident = moment.Incident;
        var figures = _sections.SelectMany(section => section.ForMoment(moment))
            .Where(figure => figure is not Photo photo || (_pictureBytes += photo.Size) < PictureBudget)
            .Select(figure => figure.Render());
        var utc = _survey.StartUtc is { } start ? $"{start.AddSeconds(incident.Time):HH:mm:ss.f} UTC" : "";
        var open = Array.IndexOf(_chosen, incident) < OpenCards ? "open" : "";
        return Html.Of($"""
            <details class="card moment {Figure.Class(incident.Ink)}" id="{incident.Anchor}" {open}>
            <summary><time>{Axis.Clock(incident.Time, tenths: true)}</time><i class="dot"></i><b>{incident.Title}</b>
            <span class="reason">{incident.Reason.Replace('_', ' ')}</span><time>{utc}</time></summary>
            {Cause(incident)}<div class="figures">{figures}</div></details>
            """);
    }
}
