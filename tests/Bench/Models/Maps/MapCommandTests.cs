using System.Xml.Linq;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Tests.Algorithms.Maps;
using Edge.Tests.Support;
using static Edge.Tests.Algorithms.Maps.Crossroads;

namespace Edge.Tests.Bench.Maps;

public class MapCommandTests
{
    [Fact]
    public void Both_forms_of_a_town_compile_to_the_same_bytes()
    {
        using var scratch = new Scratch();

        Programs.Bench("map", Repository.Data("maps/krems.osm"), "--out", scratch["xml.map"]).Succeeded();
        Programs.Bench("map", Repository.Data("maps/krems.osm.pbf"), "--out", scratch["pbf.map"], "--draw", scratch["map.svg"])
            .Succeeded();

        Assert.Equal(File.ReadAllBytes(scratch["xml.map"]), File.ReadAllBytes(scratch["pbf.map"]));
        Assert.Contains("OpenStreetMap contributors", XDocument.Load(scratch["map.svg"]).Root.Value);
    }

    [Fact]
    public void An_extract_with_cut_ways_compiles_and_says_how_many_it_skipped()
    {
        var outcome = Programs.Bench("map", Repository.Data("maps/helsinki.osm.pbf"));

        Assert.Contains($"Skipped {outcome.Lines().Single().GetProperty("skipped_ways")} ways", outcome.Error);
    }

    [Theory]
    [InlineData("<osm>\n<node id='1' lat='48,4' lon='15'/></osm>", "line 2: lat")]
    [InlineData("<osm>\n<node id='1' lat='48' lon='15'>", "line 2")]
    [InlineData("<gpx/>", "<gpx>")]
    [InlineData("<osm/>", "no road")]
    public void A_bad_file_is_named_with_its_fault_and_leaves_the_last_map_alone(string text, string fault)
    {
        using var scratch = new Scratch();

        var outcome = Programs.Bench("map", scratch.Write("bad.osm", text), "--out", scratch.Write("town.map", "the last"));

        Assert.Equal((2, "the last"), (outcome.ExitCode, File.ReadAllText(scratch["town.map"])));
        Assert.Contains(fault, Assert.Single(outcome.Error.Trim().Split('\n')));
    }

    [Fact]
    public void Recorded_crossings_move_a_misplaced_road_to_where_cars_drive()
    {
        // The true road lies 2.5 m south of the mapped one, and each drive has its own GNSS error.
        using var scratch = new Scratch();
        var scene = scratch.Write("drive.toml", """
            duration = 12
            runs = 7
            origin = [48.41, 15.6]

            [ego]
            path = [[-100, -4.25], [100, -4.25]]
            speed = 12
            gnss = { drift = 0.7 }
            """);
        Programs.Bench("sim", scene, "--out", scratch["drives"]).Succeeded();
        var drives = Directory.GetFiles(scratch["drives"], "*.mcap");
        var osm = scratch.Write("map.osm", new Crossroads().Xml);

        Programs.Bench(["map", osm, "--out", scratch["refined.map"], "--refine", .. drives]).Succeeded();

        var map = new RoadMap(File.ReadAllBytes(scratch["refined.map"]));
        var (driven, crossing) = (Turn(map, East, East), Turn(map, North, North));
        var zone = map.Conflicts(crossing).ToArray().Single(conflict => conflict.Other == driven);
        Assert.InRange((map.Path(crossing).At((zone.Enter + zone.Exit) / 2).Position - new Vec2(1.75, -4.25)).Length, 0, 0.8);
        Assert.Equal(-4.25, map.Path(Turn(map, East, North))[0].Y, 0.8);
        Assert.Equal(1.75, map.Path(Turn(map, -East, -East)).At(5).Position.Y, 0.05);
    }
}
