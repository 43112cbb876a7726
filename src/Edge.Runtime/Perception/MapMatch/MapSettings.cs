using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>The [map] section.</summary>
/// <param name="File">A compiled map or a small .osm; null for none.</param>
/// <param name="LeftHand">Traffic keeps to the left. For an .osm only: a compiled map knows its side.</param>
/// <param name="Sigma">How far a junction may lie from where the map has it, m.</param>
internal sealed record MapSettings(string? File, bool LeftHand, double Sigma)
{
    public static MapSettings Read(TomlSection section) => new(
        section.FilePath("file"),
        section.Choice("traffic", "right", "left") == "left",
        section.Number("sigma", 0.5, 0, 10));
}
