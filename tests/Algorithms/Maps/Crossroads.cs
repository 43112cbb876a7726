using System.Text;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Perception;

namespace Edge.Tests.Algorithms.Maps;

/// <summary>Two roads that cross at the origin, as OpenStreetMap's XML. Tags are written "key=value key=value".</summary>
/// <param name="Sign">The tags of a node on the western arm, 8 m before the middle.</param>
internal sealed record Crossroads(
    string WestEast = "highway=tertiary", string SouthNorth = "highway=tertiary", string Centre = "", string Sign = "",
    string More = "")
{
    public static Vec2 East => new(1, 0);

    public static Vec2 North => new(0, 1);

    public static LocalFrame Frame { get; } = new(new GeoPoint(48.41, 15.6));

    public string Xml => $"""
        <?xml version="1.0"?>
        <osm version="0.6">
        {Node(1, 0, 0, Centre)}{Node(2, -200, 0)}{Node(3, 200, 0)}{Node(4, 0, -200)}{Node(5, 0, 200)}{Node(6, -8, 0, Sign)}
        {Way(1, WestEast, 2, 6, 1)}{Way(2, WestEast, 1, 3)}{Way(3, SouthNorth, 4, 1)}{Way(4, SouthNorth, 1, 5)}
        {More}
        </osm>
        """;

    public static string Way(int id, string tags, params int[] nodes) =>
        $"<way id='{id}'>{string.Concat(nodes.Select(node => $"<nd ref='{node}'/>"))}{Tags(tags)}</way>";

    /// <summary>The turns of those who arrive with one heading and leave with another.</summary>
    public static int[] Turns(RoadMap map, Vec2 arriving, Vec2 leaving) =>
    [
        .. Enumerable.Range(0, map.Lanes.Length).Where(lane => map.Lanes[lane].IsTurn
            && map.Path(map.Lanes[lane].Previous).At(0).Direction.Dot(arriving) > 0.9
            && map.Path(map.Lanes[lane].FirstNext).At(0).Direction.Dot(leaving) > 0.9),
    ];

    public static int Turn(RoadMap map, Vec2 arriving, Vec2 leaving) => Turns(map, arriving, leaving).Single();

    public RoadMap Compile(bool leftHand = false) => MapFile.Parse(Encoding.UTF8.GetBytes(Xml), leftHand);

    public static string Node(int id, double east, double north, string tags = "") =>
        Frame.ToGeo(new Vec2(east, north)) is var place
        ? $"<node id='{id}' lat='{place.LatDeg:F7}' lon='{place.LonDeg:F7}'>{Tags(tags)}</node>"
        : "";

    private static string Tags(string tags) => string.Concat(
        tags.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(tag => $"<tag k='{tag.Replace("=", "' v='")}'/>"));
}
