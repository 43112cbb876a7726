namespace Edge.Bench.Report;

/// <summary>The whole drive on one axis: the speed, a row for each kind of incident, and a strip for each sensor.</summary>
internal sealed class Timeline(Survey drive) : Figure("Timeline")
{
    private const double Left = 104, Right = 14, SpeedHeight = 64, RowHeight = 21, StripHeight = 15, ManyPins = 50;

    public override bool IsEmpty => false;

    private Axis Time => new(drive.From, Math.Max(drive.Until, drive.From + 1), Left, Width - Right);

    protected override Html Legend() =>
        Html.Join([Key("warning", Ink.Warning), Key("notice", Ink.Notice), Key("fault", Ink.Third), Key("bookmark", Ink.Good)]);

    protected override Html Body()
    {
        var kinds = drive.Incidents.GroupBy(incident => incident.Kind)
            .OrderBy(kind => kind.Key is Incident.Fault or Incident.Bookmark).ToList();
        var stripsTop = SpeedHeight + 12 + kinds.Count * RowHeight;
        var bottom = stripsTop + drive.Sensors.Count() * StripHeight;
        var ticks = Time.ClockTicks(12).Select(tick => Html.Of($"""
            <path class="grid" d="M{Time[tick]},4V{bottom + 3}"/>
            <text class="middle" x="{Time[tick]}" y="{bottom + 16}">{Axis.Clock(tick)}</text>
            """));
        var rows = kinds.Select((kind, i) => Incidents(kind, SpeedHeight + 6 + (i + 0.5) * RowHeight));
        var strips = drive.Sensors.Select((sensor, i) => Strip(sensor, stripsTop + (i + 0.5) * StripHeight));
        return Html.Of($"""<svg viewBox="0 0 {Width} {bottom + 20}">{ticks}{Speed()}{rows}{strips}</svg>""");
    }

    private Html Speed()
    {
        Sample[] speeds = [.. drive.Speed.Mean];
        var top = drive.Speed.Greatest.Select(sample => sample.Y).Where(double.IsFinite).DefaultIfEmpty(0).Max();
        var height = new Axis(0, Math.Max(top, 10), SpeedHeight, 8);
        var filled = Runs(speeds).Select(run => Html.Of($"""
            <path class="cell own" opacity=".1"
             d="{Polyline.Of(run.Select(at => (Time[at.X], height[at.Y])))}V{SpeedHeight}H{Time[run[0].X]}z"/>
            """));
        return Html.Of($"""
            <text class="name" y="{SpeedHeight / 2}">Speed</text>
            <text y="{SpeedHeight / 2 + 14}">up to {top:0} km/h</text>{filled}
            <path class="line own" d="{Polyline.Of(speeds.Select(at => (Time[at.X], height[at.Y])))}"/>
            """);
    }

    private static IEnumerable<Sample[]> Runs(Sample[] samples)
    {
        for (var (start, end) = (0, 0); start < samples.Length; start = end + 1)
        {
            end = Array.FindIndex(samples, start, sample => double.IsNaN(sample.Y)) is >= 0 and var gap ? gap : samples.Length;
            if (end > start)
            {
                yield return samples[start..end];
            }
        }
    }

    private Html Incidents(IGrouping<string, Incident> kind, double y)
    {
        var (crowded, radius) = kind.Count() > ManyPins ? ("crowded", 3) : ("", 6);
        var pins = kind.OrderBy(incident => incident.Ink).Select(incident => Html.Link(incident.Anchor, Html.Of($"""
            <circle class="pin {crowded} {Class(incident.Ink)}" cx="{Time[incident.Time]}" cy="{y}" r="{radius}">
            <title>{incident.ToString()}</title></circle>
            """)));
        return Html.Of($"""
            <text class="name" y="{y + 4}">{Words.Sentence(kind.Key)}</text>
            <path class="grid" d="M{Left},{y}H{Width - Right}"/>{pins}
            """);
    }

    private Html Strip(SensorLog sensor, double y)
    {
        var outages = sensor.Outages.Select(outage => Bar(outage.From, Math.Min(outage.Until, drive.Until), Ink.Third, 1));
        return Html.Of($"""<text y="{y + 3.5}">{sensor.Name}</text>{Bar(drive.From, drive.Until, Ink.Good, 0.25)}{outages}""");

        Html Bar(double from, double until, Ink ink, double strength) => Html.Of($"""
            <rect class="cell {Class(ink)}" opacity="{strength:0.##}" x="{Time[from]}" y="{y - 3}"
             width="{Math.Max(2, Time[until] - Time[from])}" height="6" rx="2"/>
            """);
    }
}
