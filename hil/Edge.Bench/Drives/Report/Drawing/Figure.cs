using System.Buffers.Text;

namespace Edge.Bench.Report;

/// <summary>What a colour means. On a plan, later ones are drawn over earlier ones.</summary>
internal enum Ink
{
    Road,
    Muted,
    Good,
    Third,
    Other,
    Own,
    Notice,
    Warning,
}

/// <summary>Something that the page shows under a title.</summary>
internal abstract class Figure(string title)
{
    /// <summary>A sentence under the figure.</summary>
    public string? Note { get; set; }

    /// <summary>An empty figure is left out.</summary>
    public abstract bool IsEmpty { get; }

    /// <summary>Of the three columns of the page.</summary>
    public int Columns { get; init; } = 1;

    protected double Width => 372 * Columns - 20;

    public static string Class(Ink ink) => ink.ToString().ToLowerInvariant();

    public Html Render() => IsEmpty ? default : Html.Of($"""
        <figure class="span{Columns}"><figcaption><b>{title}</b>{Legend()}</figcaption>{Body()}{Footer()}</figure>
        """);

    protected static Html Key(string name, Ink ink) =>
        Html.Of($"""<span class="key {Class(ink)}"><i></i>{name} <output></output></span>""");

    protected virtual Html Legend() => default;

    protected abstract Html Body();

    private Html Footer() => Note is null ? default : Html.Of($"""<p class="note">{Note}</p>""");
}

/// <summary>A JPEG picture, and lines over it in its own pixels.</summary>
internal sealed class Photo(string title, string base64, int width, int height) : Figure(title)
{
    private readonly List<Html> _overlay = [];

    public int Size => base64.Length;

    public override bool IsEmpty => !Base64.IsValid(base64);

    public Photo Line(IEnumerable<(double X, double Y)> pixels, Ink ink)
    {
        _overlay.Add(Html.Of($"""<path class="line {Class(ink)}" d="{Polyline.Of(pixels)}"/>"""));
        return this;
    }

    protected override Html Body() => Html.Of($"""
        <svg viewBox="0 0 {width} {height}">
        <image width="{width}" height="{height}" href="data:image/jpeg;base64,{base64}"/>{_overlay}</svg>
        """);
}

/// <summary>Names and their values, as text.</summary>
internal sealed class Facts(string title, params IReadOnlyList<(string Name, string Value)> facts) : Figure(title)
{
    public override bool IsEmpty => facts.Count == 0;

    protected override Html Body() =>
        Html.Of($"<dl>{facts.Select(fact => Html.Of($"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>"))}</dl>");
}
