using Edge.Algorithms.Numerics;

namespace Edge.Bench.Report;

/// <summary>A view from above, in metres, with x to the right and y up. It fits itself to what is drawn, roads aside.</summary>
internal sealed class Plan(string title) : Figure(title)
{
    private const double Padding = 22;

    private readonly List<(Ink Ink, Func<Html> Draw)> _shapes = [];
    private readonly List<(string Name, Ink Ink)> _keys = [];
    private Vec2 _low = new(double.PositiveInfinity, double.PositiveInfinity);
    private Vec2 _high = new(double.NegativeInfinity, double.NegativeInfinity);
    private double _scale;

    public double Height { get; init; } = 160;

    /// <summary>The angle of north from x, for the compass needle; null for none.</summary>
    public double? North { get; init; }

    public override bool IsEmpty => _shapes.Count == 0 || _low.X > _high.X;

    /// <summary>Keeps these points in view.</summary>
    public Plan Include(params IEnumerable<Vec2> points)
    {
        foreach (var (x, y) in points.Where(point => double.IsFinite(point.X + point.Y)))
        {
            (_low, _high) =
                (new Vec2(Math.Min(_low.X, x), Math.Min(_low.Y, y)), new Vec2(Math.Max(_high.X, x), Math.Max(_high.Y, y)));
        }

        return this;
    }

    /// <summary>Names an ink in the legend.</summary>
    public Plan Explain(string name, Ink ink)
    {
        _keys.Add((name, ink));
        return this;
    }

    /// <param name="fit">False for a line that may leave the view.</param>
    public Plan Line(IEnumerable<Vec2> points, Ink ink, bool dashed = false, bool fit = true)
    {
        Vec2[] all = [.. points];
        return Add(ink, fit ? all : [], () =>
            Html.Of($"""<path class="{(dashed ? "limit" : "line")} {Class(ink)}" d="{Path(all)}"/>"""));
    }

    /// <summary>
    /// A lane or road of a width along its middle. It lies under everything, and is left out where it is out of view.
    /// </summary>
    public Plan Road(IEnumerable<Vec2> middle, double width)
    {
        Vec2[] all = [.. middle];
        return Add(Ink.Road, [], () => MayShow(all)
            ? Html.Of($"""<path class="tarmac" stroke-width="{Math.Max(3, width * _scale)}" d="{Path(all)}"/>""")
            : default);
    }

    /// <summary>A filled polygon, such as a zone or a cell of a heat map; its strength runs from 0 to 1.</summary>
    public Plan Area(IEnumerable<Vec2> corners, Ink ink, double strength = 0.3)
    {
        Vec2[] all = [.. corners];
        return Add(ink, all, () => Html.Of($"""<path class="cell {Class(ink)}" opacity="{strength:0.##}" d="{Path(all)}z"/>"""));
    }

    /// <summary>A rectangle with a pointed front.</summary>
    public Plan Vehicle(Vec2 centre, double heading, Ink ink, double length = 4.6, double width = 1.85, double strength = 1)
    {
        var (half, side, nose) = (length / 2, width / 2, Math.Min(length, width) / 3);
        Vec2[] outline = [new(-half, -side), new(half - nose, -side), new(half, 0), new(half - nose, side), new(-half, side)];
        return Area(outline.Select(corner => centre + corner.OutOf(Vec2.FromAngle(heading))), ink, strength);
    }

    public Plan Label(Vec2 at, string text, Ink ink = Ink.Muted) => Add(ink, [at], () =>
        Html.Of($"""<text class="halo middle {Class(ink)}" x="{Pixel(at).X}" y="{Pixel(at).Y - 11}">{text}</text>"""));

    /// <summary>A dot of a fixed size, with a tooltip, that may lead to a place on the page.</summary>
    public Plan Pin(Vec2 at, Ink ink, string tooltip, string? anchor = null, int radius = 6) =>
        Add(ink, [at], () => Html.Link(anchor, Html.Of($"""
            <circle class="pin {Class(ink)}" cx="{Pixel(at).X}" cy="{Pixel(at).Y}" r="{radius}"><title>{tooltip}</title></circle>
            """)));

    protected override Html Legend() => Html.Join(_keys.Distinct().Select(key => Key(key.Name, key.Ink)));

    protected override Html Body()
    {
        const double LeastExtent = 10;
        var extent = _high - _low;
        _scale = Math.Min(
            (Width - 2 * Padding) / Math.Max(extent.X, LeastExtent), (Height - 2 * Padding) / Math.Max(extent.Y, LeastExtent));
        var bar = Axis.Round(36 / _scale);
        var length = bar >= 1000 ? $"{bar / 1000} km" : $"{bar:0.#} m";
        var needle = North is not { } north ? default : Html.Of($"""
            <g transform="translate({Width - 20},22) rotate({90 - north / Portable.RadiansPerDegree})">
            <path class="cell muted" d="M0,-12l4,10h-8z"/><text class="middle" y="10">N</text></g>
            """);
        return Html.Of($"""
            <svg class="plan" viewBox="0 0 {Width} {Height}">{_shapes.OrderBy(shape => shape.Ink).Select(shape => shape.Draw())}
            <path class="ruler" d="M12,{Height - 14}v4h{bar * _scale}v-4"/>
            <text x="{18 + bar * _scale}" y="{Height - 9}">{length}</text>{needle}</svg>
            """);
    }

    private Plan Add(Ink ink, Vec2[] points, Func<Html> draw)
    {
        if (points.Length == 0 || points.Any(point => double.IsFinite(point.X + point.Y)))
        {
            _shapes.Add((ink, draw));
        }

        return Include(points);
    }

    private (double X, double Y) Pixel(Vec2 point)
    {
        var fromMiddle = (point - (_low + _high) / 2) * _scale;
        return (Width / 2 + fromMiddle.X, Height / 2 - fromMiddle.Y);
    }

    private bool MayShow(Vec2[] points) => points.Select(Pixel).ToArray() is var pixels
        && pixels.Any(at => at.X > 0) && pixels.Any(at => at.X < Width) && pixels.Any(at => at.Y > 0)
        && pixels.Any(at => at.Y < Height);

    private string Path(Vec2[] points) => Polyline.Of(points.Select(Pixel));
}
