using Edge.Algorithms.Manoeuvres;
using Edge.Runtime.Core;

namespace Edge.Runtime.Prediction;

/// <summary>The [manoeuvres] section.</summary>
/// <param name="LaneChangeModel">A file from `edge-bench train`, as is <paramref name="TurnModel"/>.</param>
/// <param name="LaneChangeThreshold">Replaces the model's own, as does <paramref name="TurnThreshold"/>.</param>
internal sealed record ManoeuvreSettings(
    bool Enabled, string LaneChangeModel, string TurnModel, double? LaneChangeThreshold, double? TurnThreshold)
{
    public static ManoeuvreSettings Read(TomlSection section) => new(
        section.Flag("enabled", true),
        section.FilePath("lane_change_model") ?? Shipped(ManoeuvreKind.LaneChange),
        section.FilePath("turn_model") ?? Shipped(ManoeuvreKind.Turn),
        section.OptionalNumber("lane_change_threshold", 0.05, 0.999),
        section.OptionalNumber("turn_threshold", 0.05, 0.999));

    public static string Shipped(ManoeuvreKind kind) => $"{SetupFiles.Shipped}models/{kind.Name().Replace('_', '-')}.toml";
}
