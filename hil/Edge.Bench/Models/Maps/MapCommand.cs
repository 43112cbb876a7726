using System.CommandLine;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Maps.Compilation;
using Edge.Algorithms.Numerics;
using Edge.Drivers.Files;

namespace Edge.Bench.Maps;

/// <summary>`edge-bench map`: compiles OpenStreetMap data for the box.</summary>
internal static class MapCommand
{
    public static Command Create()
    {
        var source = new Argument<string>("osm") { Description = "An .osm or .osm.pbf file." };
        var output = new Option<string>("--out") { Description = "The compiled map." };
        var leftHand = new Option<bool>("--left-hand") { Description = "Traffic keeps to the left." };
        var draw = new Option<string>("--draw") { Description = "An SVG of the lanes, turns, conflict zones and right of way." };
        var around = new Option<string>("--around")
        {
            Description = "Draw only the surroundings of LAT,LON[,RADIUS]; 60 m by default.",
        };
        var refine = new Option<string[]>("--refine")
        {
            Description = "Recordings, to whose tracks the lanes and turns are moved.",
            AllowMultipleArgumentsPerToken = true,
        };
        var command = new Command("map", "Compile OpenStreetMap data into lanes, turns and right of way.")
        {
            source, output, leftHand, draw, around, refine,
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(source);
            var recordings = parsed.GetValue(refine) ?? [];
            OutputFile.RefuseOverwriting(parsed.GetValue(output), [path, .. recordings]);
            OutputFile.RefuseOverwriting(parsed.GetValue(draw), [path, .. recordings, parsed.GetValue(output)]);
            var draft = OsmFile.Draft(path, parsed.GetValue(leftHand));
            var refined = recordings.Length > 0 ? Refine(draft, recordings) : 0;
            var map = MapWriter.Write(draft);
            if (parsed.GetValue(draw) is { } picture)
            {
                OutputFile.Write(picture, MapDrawing.Of(map, parsed.GetValue(around) is { } place ? Window(place, map) : null));
            }

            if (parsed.GetValue(output) is { } file)
            {
                OutputFile.Write(file, map.Bytes);
            }

            Summarise(map, draft.SkippedWays, refined);
        });
        return command;
    }

    private static int Refine(MapDraft draft, string[] recordings)
    {
        var survey = new LaneSurvey(draft, MapWriter.Write(draft));
        foreach (var track in recordings.SelectMany(path => RecordedTracks.Read(path, new LocalFrame(draft.Origin))))
        {
            survey.Add(track);
        }

        var refined = survey.Apply();
        if (refined == 0)
        {
            Console.Error.WriteLine($"No lane was driven {LaneSurvey.LeastPasses} times, so none was moved; add recordings.");
        }

        return refined;
    }

    private static (Vec2, double) Window(string place, RoadMap map)
    {
        var numbers = Array.ConvertAll(place.Split(','), part => double.TryParse(part, out var number) ? number : double.NaN);
        return numbers is [>= -90 and <= 90, >= -180 and <= 180, .. [] or [>= 1 and <= 1e6]]
            ? (map.Frame.ToLocal(new GeoPoint(numbers[0], numbers[1])), numbers.Length > 2 ? numbers[2] : 60)
            : throw new InputException(
                "--around", $"cannot be \"{place}\"; give degrees and, if you like, metres, as in 48.41,15.6,100");
    }

    private static void Summarise(RoadMap map, int skippedWays, int refined)
    {
        var (lanes, junctions) = (map.Lanes.ToArray(), map.Junctions.ToArray());
        using var lines = JsonLines.ToStandardOutput();
        var json = lines.Begin();
        json.WriteNumber("junctions", junctions.Count(junction => junction.Arms > 2));
        json.WriteNumber("with_signals", junctions.Count(junction => junction.HasSignals));
        json.WriteNumber("lanes", lanes.Count(lane => !lane.IsTurn));
        json.WriteNumber("lane_km", Math.Round(lanes.Sum(lane => lane.IsTurn ? 0 : lane.Length) / 1000.0, 1));
        json.WriteNumber("turns", lanes.Count(lane => lane.IsTurn));
        json.WriteNumber("conflict_zones", lanes.Sum(lane => lane.ConflictCount) / 2);
        json.WriteNumber("skipped_ways", skippedWays);
        json.WriteNumber("refined", refined);
        json.WriteNumber("bytes", map.Bytes.Length);
        lines.End();
        if (skippedWays > 0)
        {
            Console.Error.WriteLine(
                $"Skipped {skippedWays} ways that name missing nodes; export with complete ways to keep them.");
        }
    }
}
