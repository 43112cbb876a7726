using Edge.Algorithms;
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
    private const double UsualRisk = 0.5; // the probability of a conflict at which the buzzer comes at the set time
    private const double Light = 5; // m/s of closing speed
    private const double MaybePassing = 0.2; // the probability from which a driver is taken to steer round
    private const double MostHeldBack = 0.5; // of the warning time: an indicator may be forgotten, and the next lane taken
    private const double Abreast = 2; // m from middle to middle, as one car passes another

    public Sensitivity Sensitivity { get; init; }

    public static ForwardSettings Read(TomlSection section) => new(
        section.Flag("enabled", true),
        section.Number("braking", 6, 2, 10),
        section.Number("braking_slow", 8.5, 2, 10),
        section.Number("warn_time", 1.3, 0.3, 4),
        section.Number("notice_time", 1.9, 0.3, 6),
        section.Number("risk_time", 2, 0, 4),
        section.Number("min_speed", 2, 0.5, 30))
    {
        Sensitivity = section.Has("sensitivity") ? SensitivityOf(section) : Sensitivity.Normal,
    };

    /// <summary>
    /// Seconds left to begin braking. What never moved may stand beside a bend to come, and is judged as late as can be.
    /// </summary>
    public double ReserveBehind(in Lead lead, in Ego ego) => BrakeReserve.Behind(
        Room(lead), (ego.Speed, ego.Accel), MotionOf(lead, ego), lead.HasMoved ? BrakingAt(ego.Speed) : BrakingSlow);

    /// <summary>The same, or more for a driver who indicates or has begun to pull out, and can still steer round.</summary>
    public double ReserveBefore(in Lead lead, in Ego ego)
    {
        var braking = ReserveBehind(lead, ego);
        if (lead.IsCrossing || (ego.Indicator == Side.None && lead.Passing <= MaybePassing))
        {
            return braking;
        }

        var shift = Abreast + (ego.Indicator == Side.None ? -Math.Abs(lead.Offset) : (int)ego.Indicator * lead.Offset);
        var steering = SteerReserve.Round(Room(lead), (ego.Speed, ego.Accel), MotionOf(lead, ego), shift);
        return Math.Clamp(steering, braking, braking + MostHeldBack * WarnTime);
    }

    /// <summary>
    /// The reserve below which the buzzer sounds: the likelier a conflict, the longer. It is shortened only on a forecast, and
    /// where a crash would be light.
    /// </summary>
    public double WarnTimeAt(in FollowingRisk risk, double closingSpeed)
    {
        var aboveUsual = Math.Max(risk.Conflict - UsualRisk, risk.IsForecast && closingSpeed < Light ? -1 : 0);
        return Math.Max(WarnTime + Sensitivity.Sooner + Sensitivity.RiskTime * aboveUsual, WarnTime / 2);
    }

    /// <summary>The same for the notice, which keeps ahead of the buzzer, and comes sooner the more severe a conflict.</summary>
    public double NoticeTimeAt(double warnTime, in FollowingRisk risk) =>
        NoticeTime + Math.Max(warnTime - WarnTime, Sensitivity.Sooner + RiskTime * (risk.Conflict + risk.SevereConflict) / 2);

    private static Sensitivity SensitivityOf(TomlSection section)
    {
        var name = section.Choice("sensitivity", Array.ConvertAll(Sensitivity.All, each => each.Name));
        return Array.Find(Sensitivity.All, each => each.Name == name);
    }

    private static double Room(in Lead lead) => Math.Max(lead.Gap - Standoff, lead.Gap / 2);

    private static (double, double) MotionOf(in Lead lead, in Ego ego) =>
        (lead.Speed, LeadBraking.Lasting(ego.Speed, lead.Accel, lead.MeanAccel));

    private double BrakingAt(double speed) =>
        BrakingSlow + (Braking - BrakingSlow) * Math.Clamp((speed - Slow) / (Fast - Slow), 0, 1);
}
