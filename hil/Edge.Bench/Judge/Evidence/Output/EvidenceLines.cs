using System.Text.Json;
using Edge.Drivers.Files;

namespace Edge.Bench.Evidence;

/// <summary>The figures for scripts: a JSON line for each figure and contender, the points of the curves included.</summary>
internal static class EvidenceLines
{
    /// <param name="output">Is closed afterwards.</param>
    public static void Write(JsonLines output, IReadOnlyList<Chapter> chapters)
    {
        using (output)
        {
            foreach (var (group, score) in chapters.SelectMany(chapter => chapter.Scores.Select(score => (chapter.Group, score))))
            {
                foreach (var contender in score.Contenders)
                {
                    Write(output.Begin(), group, score, contender);
                    output.End();
                }
            }
        }
    }

    private static void Write(Utf8JsonWriter json, Group group, Score score, Contender contender)
    {
        var (metric, estimate, (better, worse)) = (score.Metric, score[contender], score.AgainstEdge(contender));
        json.WriteString("group", group.Name);
        json.WriteString("figure", metric.Id);
        json.WriteString("title", metric.Title);
        json.WriteString("data", metric.Source.Mark);
        json.WriteString("source", metric.Source.Name);
        json.WriteString("role", JsonNamingPolicy.SnakeCaseLower.ConvertName($"{contender.Role}"));
        json.WriteString("rule", contender.Name);
        json.WriteNumberOrNull("setting", contender.Setting);
        json.WriteString("unit", metric.Sense == Sense.FalsePerHour ? "per_hour" : "share");
        json.WriteNumber("value", Math.Round(estimate.Value, 4));
        json.WriteNumber("low", Math.Round(estimate.Low, 4));
        json.WriteNumber("high", Math.Round(estimate.High, 4));
        json.WriteNumber("count", estimate.Count);
        json.WriteNumber("of", Math.Round(estimate.Exposure, 4));
        json.WriteNumber("better", better);
        json.WriteNumber("worse", worse);
    }
}
