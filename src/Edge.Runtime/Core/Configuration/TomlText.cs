using Edge.Drivers.Files;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Edge.Runtime.Core;

/// <summary>Between TOML text and <see cref="TomlSection"/>. Tomlyn's own model would lose the line numbers.</summary>
internal static class TomlText
{
    private const int MaxCharacters = 4 << 20;

    public static TomlSection Parse(string text, string file)
    {
        if (text.Length > MaxCharacters)
        {
            throw new InputException(
                file, $"is larger than the limit of {MaxCharacters >> 20} MB; check that it is the right file");
        }

        // Tomlyn's own search for keys given twice confuses the members of an array of tables, and refuses valid files.
        var document = SyntaxParser.Parse(text, file, validate: false);
        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            var line = error.Span.Start.Line;
            var advice = Advice(text.Split('\n').ElementAtOrDefault(line) ?? "");
            throw new InputException(file, line + 1, $"is not valid TOML; {advice} ({error.Message})");
        }

        var root = new TomlSection(file, "", 1);
        AddAll(root, document.KeyValues);
        HashSet<TomlSection> opened = [];
        foreach (var table in document.Tables)
        {
            var (path, line) = (PathOf(table.Name!), LineOf(table.Name!));
            var section = table is TableArraySyntax
                ? Append(Descend(root, path[..^1], line), path[^1], line)
                : Descend(root, path, line);
            if (!opened.Add(section))
            {
                throw new InputException(file, line, $"[{string.Join('.', path)}] is on line {section.Line} too; join the two");
            }

            AddAll(section, table.Items);
        }

        return root;
    }

    /// <summary>A section as a file of its own, a line for each key.</summary>
    public static string Write(TomlSection section) => string.Concat(Pairs(section).Select(pair => pair + "\n"));

    private static IEnumerable<string> Pairs(TomlSection section) =>
        section.Keys.Select(key => $"{Literal(key)} = {Literal(section.Peek(key)!)}");

    public static string Literal(object value) => value switch
    {
        string text =>
            $"\"{string.Concat(text.Select(c => c is '"' or '\\' || char.IsControl(c) ? $"\\u{(int)c:X4}" : $"{c}"))}\"",
        bool flag => flag ? "true" : "false",
        List<object> list => $"[{string.Join(", ", list.Select(Literal))}]",
        TomlSection section => $"{{ {string.Join(", ", Pairs(section))} }}",
        _ => $"{value}",
    };

    // The slips that come with Windows, word processors and pages on the web.
    private static string Advice(string line) => line.Split('#')[0] switch
    {
        var code when code.Contains('\u00A0') => "replace its no-break space with a plain one",
        var code when code.AsSpan().ContainsAny("“”„‘’") => "use straight quotes",
        var code when code.Contains('\\') => "write a path with /",
        var code when code.Split('=') is [_, var value] && double.TryParse(value.Replace(',', '.'), out _) && value.Contains(',')
            => "write a decimal point",
        var code when code.Split('=') is [_, var value] && value.TrimStart() is [>= 'A' or '/', ..] and not ['[' or '{', ..]
            => "put text in quotes, and write true and false in small letters",
        _ => "correct this line",
    };

    private static void AddAll(TomlSection section, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var (path, line) = (PathOf(pair.Key!), LineOf(pair.Key!));
            var parent = Descend(section, path[..^1], line);
            Add(parent, path[^1], ValueOf(pair.Value!, parent, path[^1]), line);
        }
    }

    private static void Add(TomlSection section, string key, object value, int line)
    {
        if (section.Peek(key) is not null)
        {
            throw new InputException(section.File, line, $"{key} is on line {section.LineOf(key)} too; remove one");
        }

        section.Set(key, value, line);
    }

    private static object ValueOf(ValueSyntax value, TomlSection parent, string key)
    {
        if (value is InlineTableSyntax table)
        {
            var section = parent.NewChild(key, LineOf(table));
            AddAll(section, table.Items.Select(item => item.KeyValue!));
            return section;
        }

        return value switch
        {
            StringValueSyntax text => text.Value ?? "",
            IntegerValueSyntax integer => (double)integer.Value,
            FloatValueSyntax number => number.Value,
            BooleanValueSyntax flag => flag.Value,
            ArraySyntax array => array.Items.Select(item => ValueOf(item.Value!, parent, key)).ToList(),
            _ => value.ToString().Trim(),
        };
    }

    private static TomlSection Descend(TomlSection section, string[] path, int line)
    {
        foreach (var key in path)
        {
            var value = section.Peek(key);
            if (value is null)
            {
                section.Set(key, value = section.NewChild(key, line), line);
            }

            section = (value is List<object> and [.., var last] ? last : value) as TomlSection
                ?? throw section.Error(key, "is both a value and a table; remove one");
        }

        return section;
    }

    private static TomlSection Append(TomlSection parent, string key, int line)
    {
        if (parent.Peek(key) is not List<object> list)
        {
            Add(parent, key, list = [], line);
        }

        var section = parent.NewChild(key, line);
        list.Add(section);
        return section;
    }

    private static string[] PathOf(KeySyntax key) => [NameOf(key.Key), .. key.DotKeys.Select(part => NameOf(part.Key))];

    private static string NameOf(BareKeyOrStringValueSyntax? name) =>
        (name as BareKeySyntax)?.Key?.Text ?? (name as StringValueSyntax)?.Value ?? "";

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;
}
