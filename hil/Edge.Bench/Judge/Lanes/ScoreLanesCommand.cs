using System.CommandLine;
using Edge.Drivers.Files;

namespace Edge.Bench.Lanes;

/// <summary>`edge-bench score-lanes`: the detector against labelled pictures and altered copies of them.</summary>
internal static class ScoreLanesCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("folder")
        {
            Description = "Holds pictures and masks, laid out as comma10k or TuSimple.",
        };
        var overlay = new Option<string?>("--overlay")
        {
            Description = "Saves each copy here, with its lines drawn in.",
            HelpName = "DIR",
        };
        var command = new Command(
            "score-lanes", "Scores the lane detector on labelled pictures: a JSON line for each way to alter them.")
        {
            folder, overlay,
        };
        command.SetAction(parsed =>
        {
            LaneScore[] scores =
                [.. PictureVariant.All.Select(variant => new LaneScore(variant)), new(PictureVariant.All[0], paintErased: true)];
            LaneScore.Run(
                parsed.GetRequiredValue(folder), scores, parsed.GetValue(overlay) is { } path ? new Overlay(path) : null);
            using var output = JsonLines.ToStandardOutput();
            foreach (var score in scores)
            {
                var json = output.Begin();
                json.WriteString("variant", score.Name);
                json.WriteNumber("labelled", score.Labelled);
                json.WriteNumber("found", score.Labelled - score.Missed.Count);
                json.WriteNumber("false", score.False.Count);
                json.WriteString("missed_lines", string.Join(", ", score.Missed));
                json.WriteString("false_lines", string.Join(", ", score.False));
                output.End();
            }
        });
        return command;
    }
}
