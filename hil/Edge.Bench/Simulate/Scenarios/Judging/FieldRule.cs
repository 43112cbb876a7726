using System.Text.Json;
using Edge.Runtime.Core;

namespace Edge.Bench.Scenarios;

/// <summary>What a field of a row must be: in a range, or equal to a text or flag. The text "null" stands for null.</summary>
/// <param name="Path">The field's name, then that of a member where it is an object.</param>
internal sealed record FieldRule(string[] Path, object Wanted)
{
    public string Name => string.Join('.', Path);

    public static FieldRule[] Read(TomlSection section) => [.. section.Keys.SelectMany(key => section.Value(key) switch
    {
        TomlSection inner when inner.Keys.Except(["min", "max"]).Any() =>
            Read(inner).Select(rule => rule with { Path = [key, .. rule.Path] }),
        var plain when plain is string or bool => [new FieldRule(key.Split('.'), plain)],
        _ => [new FieldRule(key.Split('.'), Bounds.Read(section, key)!)],
    })];

    public bool Holds(JsonElement row) => Wanted switch
    {
        Bounds bounds => bounds.Holds(NumberIn(row)),
        bool flag => ValueIn(row).ValueKind == (flag ? JsonValueKind.True : JsonValueKind.False),
        _ => TextIn(row).Equals(Wanted),
    };

    public double NumberIn(JsonElement row) =>
        ValueIn(row) is { ValueKind: JsonValueKind.Number } value ? value.GetDouble() : double.NaN;

    public string TextIn(JsonElement row) =>
        ValueIn(row) is { ValueKind: not (JsonValueKind.Null or JsonValueKind.Undefined) } value ? value.ToString() : "null";

    public override string ToString() => $"{Name} {Wanted}";

    private JsonElement ValueIn(JsonElement row) => Path.Aggregate(row, (parent, name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var child) ? child : default);
}
