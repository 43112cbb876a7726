using Edge.Algorithms.Collision;
using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>The [side] section.</summary>
/// <param name="MinSpeed">Below this the function is quiet, m/s.</param>
internal sealed record SideSettings(bool Enabled, double MinSpeed, DangerTemplate Template)
{
    public static SideSettings Read(TomlSection section) => new(
        section.Flag("enabled", true),
        section.Number("min_speed", 1.5, 0.5, 30),
        new DangerTemplate(
            section.Number("warn_probability", 0.2, 0.02, 1),
            section.Number("soon_time", 1.5, 0, 2.8),
            section.Number("late_warn_probability", 0.3, 0.02, 1),
            section.Number("notice_share", 0.5, 0.1, 0.95)));
}
