using Edge.Algorithms.Cooperation.Bands;
using Edge.Drivers.V2x;
using Edge.Runtime.Core;

namespace Edge.Runtime.Fleet;

/// <summary>The [group] section.</summary>
/// <param name="Id">This box's number, unique in the fleet. Of a group, the lowest coordinates.</param>
/// <param name="KeyFile">Only the device reads it, so the key is in no recording. Null leaves cooperation off.</param>
/// <param name="MeetingTime">Cars that cannot meet within this are not grouped, s.</param>
/// <param name="MaxSigma">
/// A car whose position is less sure than this across its lane takes no part in the picture or in plans, m.
/// </param>
/// <param name="Shoulder">The width beside the mapped lanes that a plan may use, m.</param>
/// <param name="Instructed">What a driver is counted on for after an instruction.</param>
/// <param name="Ordinary">Where a driver can avoid a crash with no more than this, the group says nothing.</param>
internal sealed record GroupSettings(
    ushort? Id,
    string? KeyFile,
    UdpEndpoints? Link,
    double MeetingTime,
    int WishedSize,
    double MaxSigma,
    double Shoulder,
    double MaxAccel,
    Response Instructed,
    Response Ordinary)
{
    /// <summary>From the state that a plan starts from to its lamps: planning, proposal and consent, s.</summary>
    public const double Latency = 0.1;

    private const double OrdinaryReaction = 0.3;

    public PlanRules Rules => new(Instructed, MaxAccel, Clearance: 0.8, LeastClearance: 0.25, Leeway: 1);

    public static GroupSettings Read(TomlSection section)
    {
        var settings = new GroupSettings(
            (ushort?)section.OptionalInteger("id", 1, ushort.MaxValue),
            section.FilePath("key_file"),
            UdpSettings.Read(section),
            section.Number("meeting_time", 10, 3, 20),
            section.Integer("wished_size", 6, 2, 8),
            section.Number("max_sigma", 0.7, 0.05, 3),
            section.Number("shoulder", 0.5, 0, 3),
            section.Number("max_accel", 8.5, 3, 11),
            new Response(
                section.Number("reaction_time", 0.7, 0, 2) + Latency,
                section.Number("braking", 7.5, 2, 10),
                section.Number("swerving", 5, 1, 9)),
            new Response(
                OrdinaryReaction,
                section.Number("ordinary_braking", 4.5, 1, 10),
                section.Number("ordinary_swerving", 3, 0.5, 9)));
        return settings switch
        {
            { KeyFile: not null, Id: null } =>
                throw section.Error("key_file", "needs `id` too; give each box its own number from 1 to 65535"),
            { KeyFile: not null, Link: null } =>
                throw section.Error("key_file", "needs `listen` and `send_to` too; add the fleet's addresses"),
            _ when Math.Max(settings.Instructed.Braking, settings.Instructed.Swerving) > settings.MaxAccel =>
                throw section.Error("max_accel", "is below `braking` or `swerving`; raise it, or lower them"),
            _ => settings,
        };
    }
}
