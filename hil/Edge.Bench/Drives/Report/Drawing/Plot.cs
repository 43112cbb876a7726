namespace Edge.Bench.Report;

/// <summary>A value at a time. NaN breaks a line.</summary>
internal readonly record struct Sample(double X, double Y);

/// <summary>Lines over a range of x, with thresholds and marks. The y axis fits what is drawn.</summary>
internal sealed class Plot(string title, string unit, double from, double until) : Figure(title)
{
    private const double Height = 160, Left = 38, Right = 10, Top = 8, Bottom = 20;

    // Noise may stick out of the y axis by this share of a step, and not cost a whole one.
    private const double Overshoot = 0.05;

    private readonly List<(string Name, Sample[] Samples, Ink Ink)> _lines = [];
    private readonly List<(string Name, double Value, Ink Ink)> _thresholds = [];
    private readonly List<(double X, Ink Ink)> _marks = [];
    private readonly List<(Sample From, Sample To, double Strength, Ink Ink)> _cells = [];
    private (double Min, double Max) _included = (double.PositiveInfinity, double.NegativeInfinity);
    private (double Min, double Max) _limits = (-1e9, 1e9);

    /// <summary>The unit of x; null for the drive's clock.</summary>
    public string? XUnit { get; init; } = "s";

    public override bool IsEmpty => _lines.Count + _cells.Count == 0;

    /// <summary>A line without a finite value is left out.</summary>
    public Plot Line(string name, IEnumerable<Sample> samples, Ink ink = Ink.Own)
    {
        Sample[] all = [.. samples];
        return all.Any(sample => double.IsFinite(sample.Y)) ? With(_lines, (name, all, ink)) : this;
    }

    public Plot Threshold(string name, double value, Ink ink = Ink.Warning) =>
        double.IsFinite(value) ? With(_thresholds, (name, value, ink)) : this;

    public Plot Mark(double x, Ink ink) => x >= from && x <= until ? With(_marks, (x, ink)) : this;

    /// <summary>A bar, or a cell of a heat map, between two corners; its strength runs from 0 to 1.</summary>
    public Plot Cell(Sample corner, Sample opposite, double strength, Ink ink) => With(_cells, (corner, opposite, strength, ink));

    /// <summary>The y axis shows at least this much, so that noise does not look like an event.</summary>
    public Plot Include(double min, double max)
    {
        _included = (min, max);
        return this;
    }

    /// <summary>The y axis shows at most this much.</summary>
    public Plot Within(double min, double max)
    {
        _limits = (min, max);
        return this;
    }

    protected override Html Legend() =>
        Html.Of($"""<span class="unit">{unit}</span>{_lines.Select(line => Key(line.Name, line.Ink))}""");

    protected override Html Body()
    {
        var (x, y) = (new Axis(from, until, Left, Width - Right), FitY());
        var area = Html.Of($"{Left} {Top} {Width - Left - Right} {Height - Top - Bottom}");
        var cells = _cells.Select(cell => Html.Of($"""
            <path class="cell {Class(cell.Ink)}" opacity="{cell.Strength:0.##}"
             d="M{x[cell.From.X]},{y[cell.From.Y]}H{x[cell.To.X]}V{y[cell.To.Y]}H{x[cell.From.X]}z"/>
            """));
        var marks = _marks.Select(mark =>
            Html.Of($"""<path class="mark {Class(mark.Ink)}" d="M{x[mark.X]},{Top}V{Height - Bottom}"/>"""));
        var thresholds = _thresholds.Select(limit => Html.Of($"""
            <g class="{Class(limit.Ink)}"><path class="limit" d="M{Left},{y[limit.Value]}H{Width - Right}"/>
            <text class="halo" x="{Left + 4}"
             y="{Math.Max(y[limit.Value] - 4, Top + 9)}">{limit.Name} {limit.Value:0.##}</text></g>
            """));
        var lines = _lines.Select(line => Html.Of($"""
            <path class="line {Class(line.Ink)}"
             d="{Polyline.Of(line.Samples.Select(at => (x[at.X], Math.Clamp(y[at.Y], -Height, 2 * Height))))}"/>
            """));
        return Html.Of($"""
            <svg class="plot" viewBox="0 0 {Width} {Height}" data-area="{area}"
             data-x="{from:G6} {until:G6}" data-y="{y.Min:G6} {y.Max:G6}">{Grid(x, y)}{marks}
            <svg x="{Left}" y="{Top - 2}" width="{Width - Left - Right}" height="{Height - Top - Bottom + 4}"
             viewBox="{Left} {Top - 2} {Width - Left - Right} {Height - Top - Bottom + 4}">{cells}{lines}</svg>{thresholds}</svg>
            """);
    }

    private Plot With<T>(List<T> list, T item)
    {
        list.Add(item);
        return this;
    }

    private Axis FitY()
    {
        double[] values = [.. _lines.SelectMany(line => line.Samples).Select(sample => sample.Y)
            .Concat(_thresholds.Select(limit => limit.Value))
            .Concat(_cells.SelectMany(cell => new[] { cell.From.Y, cell.To.Y }))
            .Concat([_included.Min, _included.Max])
            .Where(double.IsFinite).DefaultIfEmpty(0).Select(value => Math.Clamp(value, _limits.Min, _limits.Max))];
        var (min, max) = (values.Min(), values.Max());
        var step = Axis.Round(max - min > 1e-9 ? (max - min) / 5 : 1);
        min = Math.Floor(min / step + Overshoot) * step;
        return new Axis(min, Math.Max(Math.Ceiling(max / step - Overshoot) * step, min + step), Height - Bottom, Top);
    }

    private Html Grid(Axis x, Axis y)
    {
        var rows = y.Ticks(6).Select(tick => Html.Of($"""
            <path class="grid" d="M{Left},{y[tick]}H{Width - Right}"/>
            <text class="end" x="{Left - 6}" y="{y[tick] + 3.5}">{tick + 0.0:0.####}</text>
            """));
        var columns = (XUnit is null ? x.ClockTicks(4 * Columns + 2) : x.Ticks(7 * Columns)).Select(tick => Html.Of($"""
            <text class="middle" x="{x[tick]}"
             y="{Height - 5}">{(XUnit is null ? Axis.Clock(tick) : $"{tick + 0.0:0.###} {XUnit}")}</text>
            """));
        return Html.Of($"{rows}{columns}");
    }
}
