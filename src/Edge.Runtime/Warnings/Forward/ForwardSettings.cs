using Edge.Algorithms.Driving;
using Edge.Algorithms.MaxEntropy;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>The [forward] section.</summary>
/// <param name="Braking">The deceleration that the driver is counted on for from 70 km/h up, m/s².</param>
/// <param name="BrakingSlow">
/// The same up to 45 km/h, where drivers come close on purpose and a full stop is short; and for what never moved.
/// </param>
/// <param name="WarnTime">The warning sounds when less time than this is left to begin that braking, s.</param>
/// <param name="NoticeTime">The same for the notice, s.</param>
/// <param name="RiskTime">How much sooner the notice comes where a severe conflict is certain, s.</param>
/// <param name="MinSpeed">Below this the function is quiet, m/s.</param>
internal sealed record ForwardSettings(
    bool Enabled, double Braking, double BrakingSlow, double WarnTime, double NoticeTime, double RiskTime, double MinSpeed)
{
    private const double Slow = 45 / 3.6; // m/s
    private const double Fast = 70 / 3.6; // m/s
    private const double Standoff = 0.4; // m left at the end, for the errors of the gap

    public static ForwardSettings Read(TomlSection section) => new(
        section.Flag("enabled", true),
        section.Number("braking", 6, 2, 10),
        section.Number("braking_slow", 8.5, 2, 10),
        section.Number("warn_time", 1.3, 0.3, 4),
        section.Number("notice_time", 1.9, 0.3, 6),
        section.Number("risk_time", 2, 0, 4),
        section.Number("min_speed", 2, 0.5, 30));

    /// <summary>
    /// Seconds left to begin braking. What never moved may stand beside a bend to come, and is judged as late as can be.
    /// </summary>
    public double ReserveBehind(in Lead lead, in Ego ego) => BrakeReserve.Behind(
        Math.Max(lead.Gap - Standoff, lead.Gap / 2),
        (ego.Speed, ego.Accel),
        (lead.Speed, LeadBraking.Lasting(ego.Speed, lead.Accel)),
        lead.HasMoved ? BrakingAt(ego.Speed) : BrakingSlow);

    /// <summary>The reserve below which the notice shows: the likelier and the more severe a conflict, the longer.</summary>
    public double NoticeTimeAt(in FollowingRisk risk) => NoticeTime + RiskTime * (risk.Conflict + risk.SevereConflict) / 2;

    private double BrakingAt(double speed) =>
        BrakingSlow + (Braking - BrakingSlow) * Math.Clamp((speed - Slow) / (Fast - Slow), 0, 1);
}
