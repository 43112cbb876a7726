using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>The [hazard] section.</summary>
/// <param name="Enabled">Whether the driver is told of hazards.</param>
/// <param name="Send">Whether the own car reports hazards, and carries on those of the other direction.</param>
/// <param name="HardBraking">The own braking is reported from this deceleration on, m/s².</param>
/// <param name="Braking">The deceleration with which the driver should be able to come down to a hazard, m/s².</param>
/// <param name="WarnTime">The warning sounds when less time than this is left to begin that braking, s.</param>
/// <param name="NoticeTime">The same for the notice, s.</param>
internal sealed record HazardSettings(
    bool Enabled, bool Send, double HardBraking, double Braking, double WarnTime, double NoticeTime)
{
    public static HazardSettings Read(TomlSection section) => new(
        section.Flag("enabled", true),
        section.Flag("send", true),
        section.Number("hard_braking", 6, 4, 10),
        section.Number("braking", 4, 1, 8),
        section.Number("warn_time", 2, 0.5, 6),
        section.Number("notice_time", 5.5, 0.5, 6));
}
