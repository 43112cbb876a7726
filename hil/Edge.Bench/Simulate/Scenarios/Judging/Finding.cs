namespace Edge.Bench.Scenarios;

/// <summary>How far inside its bounds a measure was; negative outside.</summary>
internal sealed record Margin(string Name, double Value, string Unit)
{
    public override string ToString() => $"{Name} {Value:+0.00;-0.00} {Unit}".TrimEnd();
}

/// <summary>One thing that was expected, and what came.</summary>
internal sealed record Finding(bool Passed, string Expected, string Found, Margin? Margin = null)
{
    public static Finding Within(string subject, string name, double value, Bounds bounds, string unit = "") => new(
        bounds.Holds(value),
        $"{subject} with {name} {bounds} {unit}".TrimEnd(),
        double.IsNaN(value) ? $"no {name}" : $"{value:0.###} {unit}".TrimEnd(),
        double.IsFinite(bounds.Margin(value)) && bounds.Min != bounds.Max ? new Margin(name, bounds.Margin(value), unit) : null);

    public static Finding Count(string subject, int count, Bounds bounds) =>
        new(bounds.Holds(count), $"{bounds} of {subject}", count == 0 ? "none" : $"{count}");

    public override string ToString() => $"expected {Expected}; found {Found}";
}
