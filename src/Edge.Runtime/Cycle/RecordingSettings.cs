using Edge.Runtime.Core;

namespace Edge.Runtime.Cycle;

/// <summary>The [recording] section.</summary>
/// <param name="Folder">Where `edge run` keeps its segments.</param>
/// <param name="Quota">The most that they may take together, in bytes.</param>
/// <param name="Reserve">What is left free on their disk, in bytes.</param>
internal sealed record RecordingSettings(bool Enabled, string Folder, long Quota, long Reserve)
{
    private const double Megabyte = 1e6;

    public static RecordingSettings Read(TomlSection section) => new(
        section.Flag("enabled", true),
        section.FilePath("folder") ?? "recordings",
        (long)(section.Number("quota_mb", 20_000, 0.01, 1e8) * Megabyte),
        (long)(section.Number("reserve_mb", 100, 0, 1e6) * Megabyte));
}
