using System.Text.Json;

namespace Edge.Bench.Simulation;

/// <summary>A row of a box's `alert` topic, beside what was true at that moment.</summary>
/// <param name="Time">Seconds since the scene began.</param>
/// <param name="Truth">By the names of <see cref="Simulation.Truth.Measures"/>.</param>
internal sealed record Onset(double Time, JsonElement Row, IReadOnlyDictionary<string, double> Truth)
{
    /// <summary>Of an alert that was read from a real box's buzzer and LEDs.</summary>
    public const string UnknownKind = "some";

    public string Kind => Row.GetProperty("kind").GetString()!;

    public string Level => Row.GetProperty("level").GetString()!;

    public string? Side => Row.GetProperty("side").GetString();

    public string Cause => Row.GetProperty("cause").GetString()!;

    public JsonElement Values => Row.GetProperty("values");

    public bool MayBe(string kind) => Kind == kind || (Kind == UnknownKind && kind != "fault");

    public override string ToString() => $"{Kind} {Level}{(Side is null ? "" : $" {Side}")} at {Time:0.00} s ({Cause})";
}
