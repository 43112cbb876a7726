using Edge.Drivers.Hmi;

namespace Edge.Bench.Report;

/// <summary>What the driver saw and heard around an incident, cycle by cycle, whichever function had the buzzer.</summary>
internal sealed class SignalSection : IReportSection
{
    public IEnumerable<Figure> ForMoment(Moment moment) => [new Strips(moment) { Columns = 3 }];

    private sealed class Strips(Moment moment) : Figure("What the driver got")
    {
        private const double Left = 76, Right = 14, RowHeight = 15;

        private readonly (Lamps Lamp, string Name, Ink Ink)[] _lit =
        [
            .. new (Lamps Lamp, string, Ink)[]
            {
                (Lamps.Buzzer, "buzzer", Ink.Warning), (Lamps.Left, "left LED", Ink.Notice),
                (Lamps.Centre, "centre LED", Ink.Notice), (Lamps.Right, "right LED", Ink.Notice),
                (Lamps.Fault, "fault lamp", Ink.Third),
            }.Where(row => moment.Lamps.Any(cycle => (cycle.Lamps & row.Lamp) != 0)),
        ];

        public override bool IsEmpty => _lit.Length == 0;

        private Axis Time => new(-Moment.Before, Moment.After, Left, Width - Right);

        protected override Html Body()
        {
            var bottom = _lit.Length * RowHeight;
            var ticks = Time.Ticks(12).Select(tick => Html.Of($"""
                <path class="{(tick == 0 ? "ruler" : "grid")}" d="M{Time[tick]},0V{bottom + 2}"/>
                <text class="middle" x="{Time[tick]}" y="{bottom + 14}">{tick + 0.0} s</text>
                """));
            var rows = _lit.Select((row, i) => Html.Of($"""
                <text y="{i * RowHeight + 11}">{row.Name}</text>
                <path class="cell {Class(row.Ink)}" d="{Spans(row.Lamp).Select(span => Bar(span, i * RowHeight + 3))}"/>
                """));
            return Html.Of($"""<svg viewBox="0 0 {Width} {bottom + 18}">{ticks}{rows}</svg>""");
        }

        private Html Bar((double From, double Until) span, double top) =>
            Html.Of($"M{Time[span.From]},{top}H{Time[span.Until]}v9H{Time[span.From]}z");

        private IEnumerable<(double From, double Until)> Spans(Lamps lamp)
        {
            double? since = null;
            foreach (var (time, lamps) in moment.Lamps.Append((moment.Lamps[^1].Time, Lamps.Off)))
            {
                if ((lamps & lamp) != 0)
                {
                    since ??= time;
                }
                else if (since is { } from)
                {
                    yield return (from, time);
                    since = null;
                }
            }
        }
    }
}
