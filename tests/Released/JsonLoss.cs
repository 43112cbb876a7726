using System.Text.Json;

namespace Edge.Tests.Released;

/// <summary>What a script that read a release's JSON would miss in the present one. Added fields are no loss.</summary>
internal static class JsonLoss
{
    private const double Rounding = 1e-9;

    // The names inside these objects are data: the numbers behind a cause, and counts of what has happened.
    private static readonly string[] NamedByContent = ["values", "counters", "alerts"];

    public static JsonElement[] Lines(string text) =>
        [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    public static IEnumerable<string> OfValues(
        IReadOnlyList<JsonElement> released, IReadOnlyList<JsonElement> now, string place) =>
        released.Count == now.Count
            ? released.SelectMany((item, i) => OfValues(item, now[i], $"{place}[{i}]"))
            : [$"{place} had {released.Count} entries, and has {now.Count}"];

    /// <summary>A field may be null in either, since what is known depends on the behaviour.</summary>
    public static IEnumerable<string> OfFields(JsonElement released, JsonElement now, string place) =>
        (KindOf(released), KindOf(now)) switch
        {
            (_, JsonValueKind.Undefined) => [$"{place} is gone"],
            (JsonValueKind.Null, _) or (_, JsonValueKind.Null) => [],
            (var was, var isNow) when was != isNow => [$"{place} was of the type {was}, and is {isNow}"],
            (JsonValueKind.Object, _) when !NamedByContent.Contains(place.Split('.')[^1]) => released.EnumerateObject()
                .SelectMany(field => OfFields(field.Value, FieldOf(now, field.Name), $"{place}.{field.Name}")),
            _ => [],
        };

    private static IEnumerable<string> OfValues(JsonElement released, JsonElement now, string place) =>
        (released.ValueKind, now.ValueKind) switch
        {
            (_, JsonValueKind.Undefined) => [$"{place} is gone"],
            (JsonValueKind.Object, JsonValueKind.Object) => released.EnumerateObject()
                .SelectMany(field => OfValues(field.Value, FieldOf(now, field.Name), $"{place}.{field.Name}")),
            (JsonValueKind.Array, JsonValueKind.Array) =>
                OfValues([.. released.EnumerateArray()], [.. now.EnumerateArray()], place),
            (JsonValueKind.Number, JsonValueKind.Number) when Math.Abs(released.GetDouble() - now.GetDouble()) <= Rounding => [],
            _ => JsonElement.DeepEquals(released, now) ? [] : [$"{place} was {released}, and is {now}"],
        };

    private static JsonElement FieldOf(JsonElement row, string name) => row.TryGetProperty(name, out var value) ? value : default;

    private static JsonValueKind KindOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.False ? JsonValueKind.True : value.ValueKind;
}
