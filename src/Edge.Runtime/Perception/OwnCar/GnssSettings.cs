using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>The [gnss] section.</summary>
/// <param name="Device">The receiver's serial port; null where there is none.</param>
/// <param name="Baud">Null to find it.</param>
/// <param name="Configure">Whether to set a u-blox to 10 Hz NAV-PVT.</param>
/// <param name="Latency">The least time from a fix's moment to its last byte, s.</param>
internal sealed record GnssSettings(string? Device, int? Baud, bool Configure, double Latency)
{
    public static GnssSettings Read(TomlSection section) => new(
        section.FilePath("device"),
        section.OptionalInteger("baud", 4800, 921600),
        section.Flag("configure", true),
        section.Number("latency", 0.04, 0, 0.5));
}
