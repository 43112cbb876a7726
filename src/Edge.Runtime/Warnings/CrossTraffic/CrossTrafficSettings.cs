using Edge.Algorithms.TimeReserves;
using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>The [cross_traffic] section.</summary>
/// <param name="Rules">Those of the warning.</param>
/// <param name="NoticeTime">The notice shows when less time than this is left to react, s.</param>
/// <param name="Confidence">How sure the conflict and its urgency must be, given the errors of position.</param>
/// <param name="RouteConfidence">How sure it must be that the two drivers take turns with such a conflict.</param>
/// <param name="MinSpeed">A slower car causes no warning, and gets one only as it pulls away, m/s.</param>
internal sealed record CrossTrafficSettings(
    bool Enabled, ReserveRules Rules, double NoticeTime, double Confidence, double RouteConfidence, double MinSpeed)
{
    public static CrossTrafficSettings Read(TomlSection section) => new(
        section.Flag("enabled", true),
        new ReserveRules(
            Hold: section.Number("hold", 1, 0, 10),
            Brake: -section.Number("braking", 7, 2, 10),
            Kickdown: section.Number("kickdown", 3, 0.1, 8),
            MinGap: section.Number("min_gap", 1, 0, 4),
            WarnTime: section.Number("warn_time", 2, 0.3, 4)),
        section.Number("notice_time", 2.3, 0.3, 4),
        section.Number("confidence", 0.8, 0.05, 0.999),
        section.Number("route_confidence", 0.65, 0.05, 0.999),
        section.Number("min_speed", 2.5, 0.5, 15));

    public CrossThreat ThreatOf(ReadOnlySpan<Encounter> encounters) =>
        EncounterWeights.ThreatOf(encounters, Rules, NoticeTime, Confidence, MinSpeed);
}
