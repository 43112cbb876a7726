using Edge.Bench.Report;

namespace Edge.Bench.Evidence;

/// <summary>Timely against false warnings: a curve for each contender as its threshold moves. Up and left is better.</summary>
internal sealed class TradeOffPlot(Score timely, Score price) : Figure(timely.Metric.Title)
{
    private const double Height = 270, Left = 42, Right = 16, Top = 8, Bottom = 38; // px

    private static readonly Ink[] PlainInks = [Ink.Notice, Ink.Other, Ink.Third, Ink.Muted];

    private readonly Contender[] _shared =
        [.. timely.Contenders.Intersect(price.Contenders).Where(contender => contender.Role != Role.Without)];

    public override bool IsEmpty => _shared.Length == 0;

    private Contender[] Named => Array.FindAll(_shared, contender => contender.Setting is null);

    public static Ink InkOf(Contender contender, Score score) => contender.Role == Role.PlainRule
        ? PlainInks[score.Named(Role.PlainRule).ToList().IndexOf(contender) % PlainInks.Length]
        : Ink.Own;

    protected override Html Legend() => Html.Of($"""<span class="unit">against: {price.Metric.Title}</span>""");

    protected override Html Body()
    {
        // The false rates of two rules can lie a hundredfold apart, and some are 0, so x is a root.
        var most = Math.Max(Named.Max(contender => price[contender].High), _shared.Max(contender => price[contender].Value) / 3);
        var x = new Axis(0, Math.Sqrt(1.1 * most), Left, Width - Right);
        var y = new Axis(0, 1, Height - Bottom, Top);
        var curves = Enumerable.Reverse(Named).Select(contender => Curve(contender, x, y));
        return Html.Of($"""
            <svg viewBox="0 0 {Width} {Height}" role="img" aria-label="{timely.Metric.Title} against {price.Metric.Title}">
            {Grid(x, y)}<svg width="{Width - Right + 5}" height="{Height}">{curves}</svg></svg>
            <p class="keys">{Named.Select(contender => Key(contender.Name, InkOf(contender, timely)))}</p>
            """);
    }

    /// <summary>Round values that lie far enough apart.</summary>
    private static IEnumerable<double> RootTicks(Axis x)
    {
        const double LeastStep = 38; // px
        var last = x[0];
        yield return 0;
        for (var tick = 0.001; Math.Sqrt(tick) <= x.Max; tick = Axis.Round(1.5 * tick))
        {
            if (x[Math.Sqrt(tick)] - last >= LeastStep)
            {
                last = x[Math.Sqrt(tick)];
                yield return tick;
            }
        }
    }

    private Html Grid(Axis x, Axis y)
    {
        var isRate = price.Metric.Sense == Sense.FalsePerHour;
        var rows = y.Ticks(5).Select(tick => Html.Of($"""
            <path class="grid" d="M{Left},{y[tick]}H{Width - Right}"/>
            <text class="end" x="{Left - 8}" y="{y[tick] + 3.5}">{100 * tick:0}%</text>
            """));
        var columns = RootTicks(x).Select(tick => Html.Of($"""
            <path class="grid" d="M{x[Math.Sqrt(tick)]},{Top}V{Height - Bottom}"/>
            <text class="middle" x="{x[Math.Sqrt(tick)]}"
             y="{Height - Bottom + 15}">{(isRate ? $"{tick:0.###}" : $"{100 * tick:0.#}%")}</text>
            """));
        return Html.Of($"""
            {rows}{columns}<text class="middle" x="{(Left + Width - Right) / 2}"
             y="{Height - 5}">{(isRate ? "false warnings an hour" : "cases with a false warning")}</text>
            """);
    }

    private Html Curve(Contender named, Axis x, Axis y)
    {
        (double X, double Y) At(Contender contender) => (x[Math.Sqrt(price[contender].Value)], y[timely[contender].Value]);
        Html Dot(Contender contender) => Html.Of($"""
            <circle class="{(contender == named ? "pin" : "pin crowded")}" cx="{At(contender).X}" cy="{At(contender).Y}"
             r="{(contender == named ? 5.5 : 2.5)}"><title>{named.Name}{(contender.Setting is { } at ? $" set to {at}" : "")}:
            {timely.Metric.Value(timely[contender].Value)} timely,
            {price.Metric.Value(price[contender].Value)} false</title></circle>
            """);

        var points = _shared.Where(contender => contender.Usual == named).OrderBy(each => At(each).X - At(each).Y).ToList();
        var (across, up, (atX, atY)) = (price[named], timely[named], At(named));
        return Html.Of($"""
            <g class="{Class(InkOf(named, timely))}"><path class="line" d="{Polyline.Of(points.Select(At))}"/>
            <path class="whisker"
             d="M{x[Math.Sqrt(across.Low)]},{atY}H{x[Math.Sqrt(across.High)]}M{atX},{y[up.Low]}V{y[up.High]}"/>
            {points.Select(Dot)}</g>
            """);
    }
}
