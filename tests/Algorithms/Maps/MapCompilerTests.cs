using System.Text;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Perception;
using static Edge.Tests.Algorithms.Maps.Crossroads;

namespace Edge.Tests.Algorithms.Maps;

public class MapCompilerTests
{
    private const string Minor = "highway=residential", Major = "highway=primary";

    // The own car comes from the west and goes straight on.
    [Theory]
    [InlineData(Minor, Minor, "", "", "Theirs", "Ours")]
    [InlineData(Minor, Major, "", "", "Theirs", "Theirs")]
    [InlineData(Major, Minor, "", "", "Ours", "Ours")]
    [InlineData(Major, Minor, "", "highway=give_way", "Theirs", "Theirs")]
    [InlineData(Major, Minor, "", "highway=stop direction=forward", "Theirs", "Theirs")]
    [InlineData(Major, Minor, "", "highway=stop direction=backward", "Ours", "Ours")]
    [InlineData(Major, Minor, "highway=stop", "", "Ours", "Ours")]
    [InlineData(Major, Minor, "highway=stop stop=all", "", "Theirs", "Theirs")]
    [InlineData(Minor + " priority_road=designated", Major, "", "", "Ours", "Ours")]
    [InlineData(Minor, Minor, "highway=mini_roundabout", "", "Ours", "Theirs")]
    [InlineData(Minor, Major, "highway=traffic_signals", "highway=give_way", "Unsettled", "Unsettled")]
    [InlineData(Minor, Major, "", "highway=traffic_signals", "Unsettled", "Unsettled")]
    [InlineData(Minor, Major, "", "highway=traffic_signals traffic_signals=blinker", "Theirs", "Theirs")]
    public void Right_of_way_follows_the_highway_code(
        string own, string other, string centre, string sign, string right, string left)
    {
        var map = new Crossroads(own, other, centre, sign).Compile();

        Assert.Equal((right, left), ($"{Between(map, East, North).Right}", $"{Between(map, East, -North).Right}"));
    }

    [Fact]
    public void A_roundabout_has_right_of_way_over_a_greater_road()
    {
        var map = new Crossroads(Major, Minor + " junction=roundabout").Compile();

        Assert.Equal(RightOfWay.Theirs, Between(map, -East, North).Right);
    }

    [Theory]
    [InlineData(false, 1.75)]
    [InlineData(true, -1.75)]
    public void Lanes_keep_to_their_side_and_the_zone_lies_where_they_cross(bool leftHand, double side)
    {
        var map = new Crossroads().Compile(leftHand);

        var zone = Between(map, East, North);
        var path = map.Path(Turn(map, East, East));
        Assert.InRange((path.At((zone.Enter + zone.Exit) / 2).Position - new Vec2(side, -side)).Length, 0, 0.2);
        Assert.InRange(zone.Exit - zone.Enter, 1.8, 2.5);
        Assert.Equal(90, zone.AngleDeg);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_far_turn_gives_way_to_oncoming_traffic_and_the_near_one_crosses_nobody(bool leftHand)
    {
        var (map, far) = (new Crossroads().Compile(leftHand), leftHand ? -North : North);

        var oncoming = map.Conflicts(Turn(map, East, far)).ToArray().Single(zone => zone.Other == Turn(map, -East, -East));
        Assert.Equal(RightOfWay.Theirs, oncoming.Right);
        Assert.Equal([true, true], map.Conflicts(Turn(map, East, -far)).ToArray().Select(zone => zone.Merges));
    }

    [Fact]
    public void One_way_streets_bans_and_arrows_remove_turns()
    {
        const string Ban = """
            <relation id='1'><member type='way' ref='1' role='from'/><member type='node' ref='1' role='via'/>
            <member type='way' ref='4' role='to'/><tag k='restriction' v='no_left_turn'/></relation>
            """;
        var banned = new Crossroads(More: Ban).Compile();
        var painted = new Crossroads(Major + " oneway=yes lanes=3 turn:lanes=left|left|through;right").Compile();

        Assert.Equal((0, 1), (Turns(banned, East, North).Length, Turns(banned, -East, North).Length));
        Assert.Equal([2, 1, 1], new[] { North, East, -North }.Select(exit => Turns(painted, East, exit).Length));
        Assert.Empty(Turns(painted, North, -East));
    }

    [Fact]
    public void A_way_with_a_missing_node_is_skipped_and_counted()
    {
        var map = MapFile.Parse(Encoding.UTF8.GetBytes(new Crossroads(More: Way(9, Minor, 3, 99)).Xml), false, out var skipped);

        Assert.Equal(1, skipped);
        Assert.Equal(new Crossroads().Compile().Bytes, map.Bytes);
    }

    [Fact]
    public void Any_damage_to_a_compiled_map_is_refused()
    {
        var (bytes, random) = (new Crossroads().Compile().Bytes, new SeededRandom(1));
        for (var i = 0; i < 200; i++)
        {
            var flipped = bytes.ToArray();
            flipped[random.Index(bytes.Length)] ^= (byte)(1 << random.Index(8));

            Assert.Throws<InvalidDataException>(() => MapFile.Parse(flipped));
            Assert.Throws<InvalidDataException>(() => MapFile.Parse(bytes[..random.Index(bytes.Length)]));
        }
    }

    [Fact]
    public void Any_tangle_of_ways_compiles_to_lanes_that_join()
    {
        string[] kinds = [Minor, Major + " oneway=yes lanes=3", Minor + " junction=roundabout", "highway=service oneway=-1"];
        var random = new SeededRandom(2);
        for (var i = 0; i < 100; i++)
        {
            // The nodes lie on a coarse grid, so that some coincide, and the ways double back and overlap.
            var nodes = Enumerable.Range(10, 8)
                .Select(id => $"<node id='{id}' lat='{48.41 + random.Index(4) * 1e-4}' lon='{15.6 + random.Index(4) * 1e-4}'/>");
            var ways = Enumerable.Range(10, 5)
                .Select(id =>
                    Way(id, kinds[random.Index(kinds.Length)], [.. Enumerable.Range(0, 4).Select(_ => 10 + random.Index(8))]));

            var map = new Crossroads(More: string.Concat(nodes.Concat(ways))).Compile();

            for (var lane = 0; lane < map.Lanes.Length; lane++)
            {
                foreach (var next in map.Lanes[lane].Next)
                {
                    Assert.InRange((map.Path(lane)[map.Path(lane).Count - 1] - map.Path(next)[0]).Length, 0, 0.01);
                }
            }
        }
    }

    private static Conflict Between(RoadMap map, Vec2 own, Vec2 other) =>
        map.Conflicts(Turn(map, own, own)).ToArray().Single(conflict => conflict.Other == Turn(map, other, other));
}
