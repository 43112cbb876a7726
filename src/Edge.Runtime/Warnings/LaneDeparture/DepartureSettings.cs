using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>The [lane_departure] section.</summary>
/// <param name="WarnTime">The warning sounds when a front tyre will reach the line within this time, s.</param>
/// <param name="MinSpeed">Below this the function is quiet, m/s.</param>
/// <param name="IndicatorHold">How long it stays quiet after the indicator has gone off, s.</param>
/// <param name="CornerAllowance">How far a tyre may cut over the inner line of a sharp bend, m.</param>
internal sealed record DepartureSettings(
    bool Enabled, double WarnTime, double MinSpeed, double IndicatorHold, double CornerAllowance)
{
    public static DepartureSettings Read(TomlSection section) => new(
        section.Flag("enabled", true),
        section.Number("warn_time", 0.5, 0, 2),
        section.Number("min_speed", 15, 3, 40),
        section.Number("indicator_hold", 4, 0, 15),
        section.Number("corner_allowance", 0.2, 0, 0.8));
}
