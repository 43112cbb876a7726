using Edge.Drivers.V2x;
using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>The [v2x] section.</summary>
/// <param name="Link">Null leaves V2X off in `edge run`.</param>
/// <param name="Station">The own station ID; null to draw one from the first fix.</param>
/// <param name="SendCams">False where an on-board unit announces the car already.</param>
/// <param name="Range">A CAM from farther away than this cannot be true, m.</param>
/// <param name="Timeout">A neighbour is carried forward for this long after its last state, s.</param>
/// <param name="AssumedSigma">The position error on each axis of a sender that states none, m.</param>
/// <param name="RequireSync">Drops CAMs whose stamps disagree with UTC, instead of going by their arrival.</param>
internal sealed record V2xSettings(
    UdpEndpoints? Link, uint? Station, bool SendCams, double Range, double Timeout, double AssumedSigma, bool RequireSync)
{
    public static V2xSettings Read(TomlSection section) => new(
        UdpSettings.Read(section),
        section.OptionalNumber("station", 0, uint.MaxValue) switch
        {
            null => null,
            { } station when double.IsInteger(station) => (uint)station,
            _ => throw section.Error("station", "must be a whole number"),
        },
        section.Flag("send_cams", true),
        section.Number("range", 1500, 50, 5000),
        section.Number("timeout", 2.5, 1.1, 5),
        section.Number("assumed_sigma", 3, 0.1, 20),
        section.Flag("require_sync", false));
}
