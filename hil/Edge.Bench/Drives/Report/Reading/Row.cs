using System.Text.Json;
using Edge.Algorithms.Localization;

namespace Edge.Bench.Report;

/// <summary>A row of a topic. A field that is missing, null or of another type reads as NaN, null or empty.</summary>
/// <param name="Time">Seconds since the drive began.</param>
internal sealed record Row(string Topic, double Time, JsonElement Json)
{
    public double this[string field] => NumberOf(Field(field));

    /// <summary>From `lat_deg` and `lon_deg`.</summary>
    public GeoPoint? Place =>
        Math.Abs(this["lat_deg"]) <= 90 && Math.Abs(this["lon_deg"]) <= 180
            ? new GeoPoint(this["lat_deg"], this["lon_deg"])
            : null;

    public string? Text(string field) => Field(field) is { ValueKind: JsonValueKind.String } text ? text.GetString() : null;

    public double[] List(string field) =>
        Field(field) is { ValueKind: JsonValueKind.Array } list ? [.. list.EnumerateArray().Select(NumberOf)] : [];

    public (string Name, double Value)[] Named(string field) => Field(field) is { ValueKind: JsonValueKind.Object } named
        ? [.. named.EnumerateObject().Select(member => (member.Name, NumberOf(member.Value)))]
        : [];

    /// <summary>A flag reads as 1 or 0.</summary>
    private static double NumberOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Number when value.TryGetDouble(out var number) && double.IsFinite(number) => number,
        JsonValueKind.True => 1,
        JsonValueKind.False => 0,
        _ => double.NaN,
    };

    private JsonElement Field(string name) =>
        Json.ValueKind == JsonValueKind.Object && Json.TryGetProperty(name, out var value) ? value : default;
}
