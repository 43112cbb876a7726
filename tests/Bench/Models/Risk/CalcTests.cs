using System.Text.Json;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Risk;

public class CalcTests
{
    [Fact]
    public void Reach_contains_the_true_range_and_is_tight()
    {
        var cases = Answers("reach");
        Assert.All(cases, pair =>
        {
            Assert.True(pair.Ours["min"] <= pair.True["min"] && pair.Ours["max"] >= pair.True["max"]);
            Assert.Equal(pair.True["mean"], pair.Ours["mean"], 2.0);
            Assert.InRange(pair.Ours["deviation"] / pair.True["deviation"], 0.7, 1.3);
        });
        var widths = cases.Select(pair => (pair.Ours["max"] - pair.Ours["min"]) / (pair.True["max"] - pair.True["min"])).Order();
        Assert.InRange(widths.ElementAt(cases.Count / 2), 1, 1.5);
    }

    [Fact]
    public void Maxent_matches_the_reference() =>
        Assert.All(
            Answers("maxent"), pair => Assert.All(pair.True, field => Assert.Equal(field.Value, pair.Ours[field.Key], 1e-4)));

    [Fact]
    public void A_start_above_the_speed_limit_keeps_its_speed()
    {
        var question = """{"c1":7,"c2":25,"speed_limit":13.9,"position":[0,0],"speed":[40,40],"step":0.5,"horizon":1.2}""";
        var answer = Programs.Run(Programs.BenchPath, ["calc", "reach"], question).Lines().Single();
        Assert.InRange(answer.Number("max"), 48, 53);
        Assert.InRange(answer.Number("min"), 38, 48 - 3.5 * 1.2 * 1.2);
    }

    [Theory]
    [InlineData("reach", """{"c1":7,"c2":25,"position":[0,1],"speed":[5,4],"step":0.5,"horizon":2}""",
        "speed must be [lowest, highest]")]
    [InlineData("reach", """{"c1":7,"c2":60,"position":[0,1],"speed":[4,5],"step":0.01,"horizon":500}""", "too many")]
    [InlineData("maxent", """{"variables":{"a":["x","\ud800"]},"ask":{}}""", "is not JSON")]
    [InlineData("maxent", """{"variables":{"a":["x","y"]},"rules":[],"ask":{"a":["z"]}}""", "is no state of a")]
    [InlineData("maxent", """{"variables":{"a":["x","y"]},"rules":[{"then":{"a":["x"]},"p":1}],"given":{"a":["y"]},"ask":{}}""",
        "cannot happen")]
    public void A_senseless_question_is_bad_input(string method, string question, string complaint)
    {
        var outcome = Programs.Run(Programs.BenchPath, ["calc", method], question);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(complaint, outcome.Error);
        Assert.Contains(complaint, JsonElement.Parse(outcome.Output).GetProperty("error").GetString());
    }

    [Fact]
    public void The_questions_after_a_bad_one_are_answered_on_their_own_lines()
    {
        var die = """{"variables":{"a":["1","2","3","4"]},"ask":{"a":["1"]}}""";

        var outcome = Programs.Run(Programs.BenchPath, ["calc", "maxent"], $"{die}\n{{oops\n{die}\n");

        var answers = (outcome with { ExitCode = 0 }).Lines();
        Assert.Equal((2, 3, 0.25), (outcome.ExitCode, answers.Count, answers[2].Number("p")));
        Assert.Contains("standard input:2: is not JSON", outcome.Error);
    }

    private static List<(Dictionary<string, double> True, Dictionary<string, double> Ours)> Answers(string method)
    {
        var file = Repository.Vectors($"{method}.jsonl");
        var (expected, answers) = (File.ReadAllLines(file), Programs.Bench("calc", method, file).Lines());
        Assert.Equal(expected.Length, answers.Count);
        return [.. expected.Zip(answers, (line, answer) =>
            (Fields(JsonElement.Parse(line).GetProperty("answer")), Fields(answer)))];

        static Dictionary<string, double> Fields(JsonElement json) => json.Deserialize<Dictionary<string, double>>();
    }
}
