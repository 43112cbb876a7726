using System.CommandLine;
using System.Text.Json;
using Edge.Algorithms.Manoeuvres;
using Edge.Bench.Sumo;
using Edge.Drivers.Files;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Cycle;

namespace Edge.Bench.Assess;

/// <summary>`edge-bench assess`: what the box would have made of recorded tracks.</summary>
internal static class AssessCommand
{
    private static readonly string[] EventTopics = ["manoeuvre", "alert", "encounter", "crossing"];

    public static Command Create()
    {
        var tracks = new Argument<string[]>("tracks")
        {
            Description =
                "CSV with id, t, speed, and any of lane_offset, gap, lead_speed, yaw_rate; or SUMO's floating car data.",
            Arity = ArgumentArity.OneOrMore,
        };
        var config = new Option<string?>("--config") { Description = "The box's configuration, for other thresholds or models." };
        var routes = new Option<string[]>("--routes")
        {
            Description = "A SUMO file with the vehicles' types, for their sizes. Repeatable.",
        };
        var topics = new Option<string[]>("--topic")
        {
            Description = "Give these topics only; by default all but risk. Repeatable.",
        };
        var summary = new Option<bool>("--summary")
        {
            Description = "Give one line of figures for each file, in place of its events.",
        };
        topics.AcceptOnlyFromAmong([.. EventTopics, "risk"]);
        var command = new Command("assess", "Judge recorded tracks with the box's own functions: a JSON line for each event.")
        {
            tracks, config, routes, topics, summary,
        };
        command.SetAction(parsed =>
        {
            var player = new TrackPlayer(new LoopSetup(new SetupChoice(default(SensorSet), parsed.GetValue(config))));
            var wanted = parsed.GetValue(topics) is [_, ..] some ? some : parsed.GetValue(summary) ? [] : EventTopics;
            using var output = JsonLines.ToReader();
            foreach (var path in parsed.GetRequiredValue(tracks))
            {
                var figures = Run(path, new VehicleTypes(parsed.GetValue(routes) ?? []), player, new EventLines(output, wanted));
                if (parsed.GetValue(summary))
                {
                    var json = output.Begin();
                    json.WriteString("file", path);
                    figures.Write(json);
                    output.End();
                }
            }
        });
        return command;
    }

    private static Summary Run(string path, VehicleTypes types, TrackPlayer player, EventLines events)
    {
        var (summary, sparse) = (new Summary(), 0);
        foreach (var track in TrackFile.Read(path, types))
        {
            sparse += IsTooSparse(track) ? 1 : 0;
            summary.Add(track);
            player.Play(track, (topic, json) =>
            {
                var row = JsonElement.Parse(json);
                summary.Add(topic.Name, row);
                events.Write(track.Id, topic.Name, row);
            });
            foreach (var close in Encounter.Of(track))
            {
                events.Write(track.Id, "encounter", close.T, close.Other, ("ttc", close.Ttc), ("thw", close.Thw));
            }

            foreach (var crossing in track.Crossings)
            {
                events.Write(track.Id, "crossing", crossing.T, crossing.Other, ("pet", crossing.Pet));
            }
        }

        if (types.Unknown.Count > 0)
        {
            Console.Error.WriteLine(
                $"{path}: taking {string.Join(", ", types.Unknown.Take(5))} for cars of 5 m; give their sizes with --routes");
        }

        if (sparse > 0)
        {
            Console.Error.WriteLine(
                $"{path}: {sparse} tracks have under 2 samples a second, too few to show a manoeuvre; t must be in seconds");
        }

        return summary;
    }

    private static bool IsTooSparse(Track track) =>
        track.Samples.Count > 1
            && track.Samples.Zip(track.Samples.Skip(1)).All(pair => pair.Second.T - pair.First.T > FeatureResampler.LongestGap);
}
