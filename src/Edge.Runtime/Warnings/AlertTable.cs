using static Edge.Runtime.Warnings.AlertKind;
using static Edge.Runtime.Warnings.AlertLevel;

namespace Edge.Runtime.Warnings;

/// <summary>
/// On for <paramref name="On"/> cycles in every <paramref name="Period"/>, from the moment that the alert shows.
/// </summary>
internal readonly record struct Pattern(int On, int Period)
{
    public static Pattern Off => new(0, 1);

    public static Pattern Steady => new(1, 1);

    public bool IsOn(long cycles) => cycles % Period < On;
}

/// <param name="Hold">How long the alert outlasts its cause, s. A cause that returns within it makes no new onset.</param>
internal readonly record struct AlertStyle(AlertKind Kind, AlertLevel Level, double Hold, Pattern Buzzer, Pattern Led);

/// <summary>How each alert looks and sounds, most urgent first. Warnings sound; notices only light.</summary>
internal static class AlertTable
{
    public static AlertStyle[] Styles() =>
    [
        // An agreed manoeuvre outranks the rest: it exists because braking alone no longer helps.
        new(Cooperative, Warning, Hold: 0.1, Buzzer: Pattern.Steady, Led: Pattern.Steady),
        new(AlertKind.Forward, Warning, Hold: 1.0, Buzzer: new(5, 8), Led: new(5, 8)),
        new(AlertKind.CrossTraffic, Warning, Hold: 1.0, Buzzer: new(5, 8), Led: new(5, 8)),
        new(CrashRisk, Warning, Hold: 1.0, Buzzer: new(5, 8), Led: new(5, 8)),
        new(Side, Warning, Hold: 1.0, Buzzer: new(8, 12), Led: new(8, 12)),
        new(Hazard, Warning, Hold: 1.0, Buzzer: new(10, 25), Led: new(10, 25)),
        new(LaneDeparture, Warning, Hold: 0.7, Buzzer: new(2, 4), Led: Pattern.Steady),
        new(Cooperative, Notice, Hold: 0.1, Buzzer: Pattern.Off, Led: Pattern.Steady),
        new(AlertKind.Forward, Notice, Hold: 1.5, Buzzer: Pattern.Off, Led: Pattern.Steady),
        new(AlertKind.CrossTraffic, Notice, Hold: 1.5, Buzzer: Pattern.Off, Led: Pattern.Steady),
        new(CrashRisk, Notice, Hold: 1.5, Buzzer: Pattern.Off, Led: Pattern.Steady),
        new(Side, Notice, Hold: 1.5, Buzzer: Pattern.Off, Led: Pattern.Steady),
        new(Hazard, Notice, Hold: 2.0, Buzzer: Pattern.Off, Led: new(25, 50)),
        new(LaneDeparture, Notice, Hold: 1.0, Buzzer: Pattern.Off, Led: Pattern.Steady),

        // The fault lamp is a lamp of its own, and shows beside any other alert.
        new(Fault, Notice, Hold: 0, Buzzer: Pattern.Off, Led: Pattern.Off),
    ];

    public static string Name(this AlertKind kind) => kind switch
    {
        AlertKind.Forward => "forward",
        LaneDeparture => "lane_departure",
        Side => "side",
        AlertKind.CrossTraffic => "cross_traffic",
        CrashRisk => "crash_risk",
        Hazard => "hazard",
        Cooperative => "cooperative",
        _ => "fault",
    };

    public static string Name(this AlertLevel level) => level == Warning ? "warning" : "notice";
}
