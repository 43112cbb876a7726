using Edge.Runtime.Core;

namespace Edge.Runtime.Prediction;

/// <summary>The [turn_intent] section.</summary>
/// <param name="CostToGo">Whether to plan. Without it, intent comes from the indicator, the HMMs and the position alone.</param>
/// <param name="SlopeScale">An exit whose cost rises faster than the best one's by this much is e times less likely, 1/s.</param>
/// <param name="Unindicated">The share of turns that are made without the indicator.</param>
internal sealed record TurnIntentSettings(bool CostToGo, double SlopeScale, double Unindicated)
{
    public static TurnIntentSettings Read(TomlSection section) => new(
        section.Flag("cost_to_go", true),
        section.Number("slope_scale", 100, 10, 10_000),
        section.Number("unindicated", 0.3, 0.01, 1));
}
