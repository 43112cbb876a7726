using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace Edge.Bench.Report;

/// <summary>
/// HTML or SVG. It is made only from interpolated strings, whose holes are escaped unless they are markup themselves,
/// so text from a file cannot become anything else.
/// </summary>
internal readonly struct Html
{
    private readonly string? _markup;

    private Html(string markup) => _markup = markup;

    public static Html Of(Builder markup) => new(markup.ToString());

    public static Html Join(IEnumerable<Html> parts) => new(string.Concat(parts));

    /// <summary>Leads to a place on the page, where there is one.</summary>
    public static Html Link(string? anchor, Html content) =>
        anchor is null ? content : Of($"""<a href="#{anchor}">{content}</a>""");

    /// <summary>A style sheet or script of the page's own.</summary>
    public static Html Resource(string name)
    {
        using var reader = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream($"report/{name}")!);
        return new Html(reader.ReadToEnd());
    }

    public override string ToString() => _markup ?? "";

    [InterpolatedStringHandler]
    public readonly struct Builder(int literalLength, int formattedCount)
    {
        private readonly StringBuilder _text = new(literalLength + 8 * formattedCount);

        public void AppendLiteral(string markup) => _text.Append(markup);

        public void AppendFormatted(Html markup) => _text.Append(markup._markup);

        public void AppendFormatted(IEnumerable<Html> parts) => _text.AppendJoin("", parts);

        public void AppendFormatted(string? text) => _text.Append(WebUtility.HtmlEncode(text));

        /// <summary>To a tenth by default, which is fine enough for a pixel.</summary>
        public void AppendFormatted(double number, string format = "0.#") => _text.Append(number.ToString(format));

        public override string ToString() => _text.ToString();
    }
}
