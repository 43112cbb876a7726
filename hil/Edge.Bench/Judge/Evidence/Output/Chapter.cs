namespace Edge.Bench.Evidence;

/// <summary>A group's figures, measured.</summary>
internal sealed record Chapter(Group Group, IReadOnlyList<Score> Scores);

/// <summary>How the table and the page write a figure.</summary>
internal static class Wording
{
    public static string Value(this Metric metric, double value) =>
        metric.Sense == Sense.FalsePerHour ? $"{Number(value)}/h" : $"{Percent(value)}%";

    public static string Interval(this Metric metric, Estimate estimate) => metric.Sense == Sense.FalsePerHour
        ? $"{Number(estimate.Low)}–{Number(estimate.High)}"
        : $"{Percent(estimate.Low)}–{Percent(estimate.High)}";

    public static string Count(this Metric metric, Estimate estimate) => metric.Sense == Sense.FalsePerHour
        ? $"{estimate.Count} in {estimate.Exposure:0.00} h"
        : $"{estimate.Count} of {estimate.Exposure:0}";

    public static string Label(this Contender contender) =>
        contender.Role == Role.Without ? $"without {contender.Name}" : contender.Name;

    private static string Number(double value) => value is 0 or >= 9.95 ? $"{value:0}" : $"{value:0.0}";

    /// <summary>Near either end a decimal is kept, so that nothing is rounded to none or to all.</summary>
    private static string Percent(double share) =>
        share is > 1e-9 and < 0.0995 or > 0.99 and < 1 - 1e-9 ? $"{Math.Clamp(100 * share, 0.1, 99.9):0.0}" : $"{100 * share:0}";
}
