namespace Edge.Runtime.Core;

/// <summary>How often the loop runs.</summary>
internal static class Cadence
{
    public const int CyclesPerSecond = 50;
    public const double Period = 1.0 / CyclesPerSecond;
    public const long PeriodNs = 1_000_000_000 / CyclesPerSecond;
}
