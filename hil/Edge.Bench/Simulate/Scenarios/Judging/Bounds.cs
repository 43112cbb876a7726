using Edge.Runtime.Core;

namespace Edge.Bench.Scenarios;

/// <summary>The values that an expectation accepts, both ends included.</summary>
internal readonly record struct Bounds(double Min = double.NegativeInfinity, double Max = double.PositiveInfinity)
{
    private const double Huge = 1e12;

    public bool HoldsAnyCount => Min <= 0 && double.IsPositiveInfinity(Max);

    /// <summary>From a table of `min` and `max`, or a number for just that; null where the key is missing.</summary>
    public static Bounds? Read(TomlSection section, string key)
    {
        switch (section.Value(key))
        {
            case null:
                return null;
            case double exactly:
                return new Bounds(exactly, exactly);
            case TomlSection range when range.Keys.Any():
                var min = range.Number("min", double.NegativeInfinity, -Huge, Huge);
                return new Bounds(min, range.Number("max", double.PositiveInfinity, Math.Max(min, -Huge), Huge));
            default:
                throw section.Error(key, "must be a range; write { min = 1, max = 2 }, or either alone");
        }
    }

    public bool Holds(double value) => value >= Min && value <= Max;

    /// <summary>The distance to the nearer end; negative outside.</summary>
    public double Margin(double value) =>
        Math.Min(
            double.IsFinite(Min) ? value - Min : double.PositiveInfinity,
            double.IsFinite(Max) ? Max - value : double.PositiveInfinity);

    public override string ToString() =>
        Min == Max ? $"{Min:0.###}"
        : !double.IsFinite(Max) ? $"at least {Min:0.###}"
        : !double.IsFinite(Min) ? $"at most {Max:0.###}"
        : $"{Min:0.###} to {Max:0.###}";
}
