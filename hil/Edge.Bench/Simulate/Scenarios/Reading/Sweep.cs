using Edge.Runtime.Core;

namespace Edge.Bench.Scenarios;

/// <summary>One choice of a scenario's parameters: a [[case]], and a value of each list in [sweep].</summary>
internal sealed class Sweep
{
    private const string Condition = "only_if";

    private readonly OrderedDictionary<string, object> _values;
    private readonly string _label;

    private Sweep(OrderedDictionary<string, object> values, string label) => (_values, _label) = (values, label);

    /// <summary>The [[case]] that it comes from.</summary>
    private TomlSection? Row { get; init; }

    public static List<Sweep> Of(TomlSection file, int limit)
    {
        List<Sweep> choices = [.. file.Sections("case").Select(OfCase).DefaultIfEmpty(new Sweep([], ""))];
        var sweep = file.Section("sweep");
        foreach (var name in sweep.Keys)
        {
            var values = sweep.Peek(name) as List<object> ?? [sweep.Peek(name)!];
            choices = (long)values.Count * choices.Count is > 0 and var count && count <= limit
                ? [.. choices.SelectMany(choice =>
                    values.Select((value, i) => choice.With(name, value, values.Count > 1 ? i : null)))]
                : throw sweep.Error(name, $"must leave from 1 to {limit} combinations; change its list");
        }

        return choices;
    }

    /// <summary>A copy of the file with every formula worked out, and without the tables whose condition is false.</summary>
    public TomlSection Apply(TomlSection file, string[] except)
    {
        var copy = new TomlSection(file.File, "", 1);
        Copy(file, copy, file.Keys.Except(except));
        if (Row is not null)
        {
            Copy(Row, copy, Row.Keys.Intersect(Demand.Keys));
        }

        Array.ForEach(except, key => copy.Has(key));
        return copy;
    }

    public override string ToString() => _label;

    /// <summary>A case that has a `name` goes by that alone.</summary>
    private static Sweep OfCase(TomlSection row, int index) =>
        row.Keys.Except(Demand.Keys).Aggregate(
            new Sweep([], "") { Row = row },
            (choice, key) => choice.With(key, row.Peek(key)!, key == "name" || row.Peek("name") is null ? index : null));

    private Sweep With(string name, object value, int? index)
    {
        var shown = value switch { string or double => $"{value}", bool flag => flag ? "true" : "false", _ => $"#{index + 1}" };
        var label = index is null ? _label : name == "name" ? $"{_label} {shown}" : $"{_label} {name}={shown}";
        return new Sweep(new OrderedDictionary<string, object>(_values) { [name] = value }, label.Trim()) { Row = Row };
    }

    private void Copy(TomlSection from, TomlSection to, IEnumerable<string> keys, int depth = 0)
    {
        foreach (var key in keys)
        {
            if (Resolve(from.Peek(key)!, from, key, to, depth) is { } value)
            {
                to.Set(key, value, from.LineOf(key));
            }
        }
    }

    private object? Resolve(object value, TomlSection from, string key, TomlSection to, int depth)
    {
        const int MaxDepth = 16;
        switch (value)
        {
            case var _ when depth > MaxDepth:
                throw from.Error(key, "is nested too deeply, or refers to itself; simplify it");
            case string and ['=', .. var formula]:
                return Resolve(Evaluate(formula, from, key), from, key, to, depth + 1);
            case List<object> list:
                return list.Select(item => Resolve(item, from, key, to, depth + 1)).OfType<object>().ToList();
            case TomlSection table when table.Peek(Condition) is { } condition:
                var holds = Resolve(condition, table, Condition, to, depth + 1) as bool?
                    ?? throw table.Error(Condition, "must be true or false; write a formula such as \"=speed > 30\"");
                return holds ? Resolve(table, key, to, depth) : null;
            case TomlSection table:
                return Resolve(table, key, to, depth);
            default:
                return value;
        }
    }

    private TomlSection Resolve(TomlSection table, string key, TomlSection parent, int depth)
    {
        var copy = parent.NewChild(key, table.Line);
        Copy(table, copy, table.Keys.Except([Condition]), depth + 1);
        return copy;
    }

    private object Evaluate(string formula, TomlSection section, string key)
    {
        try
        {
            return Formula.Evaluate(formula, _values);
        }
        catch (FormatException error)
        {
            throw section.Error(key, $"has a formula that {error.Message}");
        }
    }
}
