using System.Text.Json;

namespace Edge.Bench.Calc;

/// <summary>A part of a JSON question, whose errors name the field.</summary>
internal readonly record struct Question(JsonElement Json, string Name)
{
    public Question this[string key] => Optional(key) ?? throw new InvalidDataException($"{Child(key)} is missing; add it");

    /// <summary>Null where the field is missing or null.</summary>
    public Question? Optional(string key) =>
        Expect(JsonValueKind.Object, "an object").TryGetProperty(key, out var value) && value.ValueKind != JsonValueKind.Null
            ? new Question(value, Child(key))
            : null;

    public double Number(double min = -1e12, double max = 1e12) =>
        Expect(JsonValueKind.Number, "a number").TryGetDouble(out var number) && number >= min && number <= max
            ? number
            : throw Error($"must be from {min} to {max}");

    public string Text() => Expect(JsonValueKind.String, "text").GetString()!;

    public Question[] Items()
    {
        var name = Name;
        var items = Expect(JsonValueKind.Array, "a list").EnumerateArray();
        return [.. items.Select((item, i) => new Question(item, $"{name}[{i}]"))];
    }

    public double[] Numbers(double min = -1e12, double max = 1e12) => [.. Items().Select(item => item.Number(min, max))];

    public string[] Keys() => [.. Expect(JsonValueKind.Object, "an object").EnumerateObject().Select(field => field.Name)];

    public InvalidDataException Error(string problem) => new($"{(Name == "" ? "the question" : Name)} {problem}");

    private string Child(string key) => Name == "" ? key : $"{Name}.{key}";

    private JsonElement Expect(JsonValueKind kind, string what) => Json.ValueKind == kind ? Json : throw Error($"must be {what}");
}
