using System.Text.Json;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Training;

/// <summary>The programs against reference answers and real drives.</summary>
public class ReferenceTests
{
    [Fact]
    public void Calc_hmm_matches_the_reference() => Assert.All(Answers("hmm"), pair =>
    {
        Assert.Equal(1, pair.Ours.Number("forward") / pair.True.Number("forward"), 1e-6);
        Assert.Equal(1, pair.Ours.Number("viterbi") / pair.True.Number("viterbi"), 1e-6);
    });

    [Fact]
    public void Calc_collision_is_within_a_hundredth_of_the_reference() => Assert.All(
        Answers("collision"),
        pair => Assert.Equal(pair.True.Number("p"), pair.Ours.Number("p"), 0.01));

    [Fact]
    public void Held_out_vehicles_are_judged_earlier_and_with_fewer_false_reports_than_by_the_plain_rule()
    {
        var (tracks, labels) = (Repository.Data("tracks/us101.csv"), Repository.Data("tracks/us101-lane-changes.csv"));
        var lines = Programs.Bench("train", tracks, "--labels", labels).Lines();
        double Hmm(string field) => lines[0].Number(field);
        double Rule(string field) => lines[1].Number(field);

        // The figures published with the data.
        Assert.Equal((218, 0.7, 14), (Rule("found"), Rule("lead_median"), Math.Round(Rule("false_per_hour"))));
        Assert.InRange(Hmm("found_share"), 0.95, 1);
        Assert.InRange(Hmm("lead_median"), Rule("lead_median"), 5);
        Assert.InRange(Hmm("false_reports"), 0, Rule("false_reports"));
    }

    [Fact]
    public void Every_turn_of_the_town_drive_is_found_from_its_gyro()
    {
        // Where the track of gnss.csv swings by over 60° within 32 m, in seconds after 1725690000; left positive.
        double[] turns = [-5289, -5317, -5333, 5398, 5481, -5518, 5748, -6553, 6849, -6859, 6876, -6883];
        using var scratch = new Scratch();
        File.Copy(Repository.Data("dbc/real/canedge-internal-can9.dbc"), scratch["logger.dbc"]);
        var vehicle = scratch.Write("logger.toml", """
            version = 1
            bus = [{ name = "can1", dbc = "logger.dbc" }]
            speed = { message = "GnssSpeed", signal = "Speed" }
            yaw_rate = { message = "ImuData", signal = "AngularRateZ" }
            """);
        Programs.Edge("replay", "--can", Repository.Data("drives/town/can.log"), "--vehicle",
            vehicle, "--out", scratch["town.mcap"])
            .Succeeded();
        var reports = Programs.Bench("export", scratch["town.mcap"], "--topic", "manoeuvre").Lines()
            .ConvertAll(row =>
                (row.Number("t") - 1725690000) * (row.GetProperty("side").ValueEquals("left") ? 1 : -1));

        Assert.All(turns, turn => Assert.Contains(reports, report => Math.Abs(report - turn) < 6));
        Assert.InRange(reports.Count - turns.Length, 0, 3);
    }

    private static List<(JsonElement True, JsonElement Ours)> Answers(string method)
    {
        var file = Repository.Vectors($"{method}.jsonl");
        var (expected, answers) = (File.ReadAllLines(file), Programs.Bench("calc", method, file).Lines());
        Assert.Equal(expected.Length, answers.Count);
        return [.. expected.Zip(answers, (line, answer) => (JsonElement.Parse(line).GetProperty("answer"), answer))];
    }
}
