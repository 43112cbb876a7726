using Edge.Algorithms.Maps;
using Edge.Algorithms.Maps.Compilation;
using Edge.Drivers.Files;

namespace Edge.Runtime.Perception;

/// <summary>The maps that the box takes: a compiled one, or a small .osm, which it compiles as it starts.</summary>
internal static class MapFile
{
    /// <summary>A larger .osm would take the box past its memory budget, bytes.</summary>
    private const int LargestOsm = 5 << 20;

    /// <summary>The first block of a .osm.pbf names its type after a length and two bytes of framing.</summary>
    public static bool IsPbf(ReadOnlySpan<byte> head) => head.Length > 6 && head[6..].StartsWith("OSMHeader"u8);

    public static RoadMap Parse(byte[] bytes, bool leftHand = false) => Parse(bytes, leftHand, out _);

    /// <param name="leftHand">For an .osm. A compiled map knows its side.</param>
    public static RoadMap Parse(byte[] bytes, bool leftHand, out int skippedWays)
    {
        skippedWays = 0;
        if (MapFormat.IsCompiled(bytes))
        {
            return new RoadMap(bytes);
        }

        if (IsPbf(bytes) || bytes.Length > LargestOsm)
        {
            var what = IsPbf(bytes) ? "a .osm.pbf" : $"over {LargestOsm >> 20} MB";
            throw new InvalidDataException($"is {what}, which the box does not compile; use edge-bench map first");
        }

        using var text = InputFile.OpenText(new PeekStream(new MemoryStream(bytes), "the map"));
        var draft = MapCompiler.Draft(OsmXml.Read(text), leftHand);
        skippedWays = draft.SkippedWays;
        return MapWriter.Write(draft);
    }
}
