using System.Xml.Linq;
using Edge.Bench.Scenarios;
using Edge.Drivers.Files;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Scenarios;

public sealed class PassRateTests : IDisposable
{
    // The receiver's drift puts the car north of the origin with some seeds, and south of it with the others.
    private const string Coin = """
        duration = 1
        ego = { speed = 10, gnss = { drift = 3 } }
        [[expect]]
        topic = "location"
        every.latitude = { min = 48.41 }
        """;

    private const int Seeds = 20;

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("", 9, 10, true)]
    [InlineData("pass_rate = 0.7", 7, 10, false)]
    [InlineData("pass_rate = 0.7", 6, 10, true)]
    [InlineData("pass_rate = 0.9", 8, 9, true)]
    [InlineData("pass_rate = 0.1", 0, 1, true)]
    [InlineData("known_failure = 'why'", 0, 10, false)]
    [InlineData("known_failure = 'why'\npass_rate = 0.5", 4, 10, true)]
    [InlineData("known_failure = 'why'\npass_rate = 0.5", 4, 9, false)]
    [InlineData("known_failure = ''", 9, 10, true)]
    public void A_case_fails_with_fewer_passes_than_its_share(string keys, int passes, int seeds, bool fails)
    {
        var runs = ScenarioFile.Parse($"duration = 1\n{keys}", "rate.toml").OnSeeds(seeds).Cases;

        var series = Series.Of(runs.Select((run, i) => new Verdict(run, [new Finding(i < passes, "", "")], [], 0)));

        Assert.Equal(fails, Assert.Single(series).Fails);
    }

    [Fact]
    public void Seeds_take_the_place_of_runs_for_every_case()
    {
        var scenario = ScenarioFile.Parse("duration = 1\nseed = 5\nruns = 3\nsweep.v = [1, 2]", "two.toml");

        var (twice, once) = (scenario.OnSeeds(2).Cases, scenario.OnSeeds(1, first: 40).Cases);

        Assert.Equal(["v=1 seed=5", "v=1 seed=6", "v=2 seed=5", "v=2 seed=6"], twice.Select(run => run.Label));
        Assert.Equal([("v=1", 40), ("v=2", 40)], once.Select(run => (run.Label, run.Scene.Seed)));
    }

    [Fact]
    public void A_case_has_its_own_demand_which_is_no_part_of_its_name()
    {
        const string Text = """
            duration = 1
            pass_rate = "=if(v == 1, 0.9, 0.8)"
            case = [{ v = 1 }, { v = 2, known_failure = "why" }, { v = 2, pass_rate = 0.5 }]
            """;

        var cases = ScenarioFile.Parse(Text, "cases.toml").OnSeeds(1).Cases;

        Assert.Equal(
            [("v=1", new Demand(0.9)), ("v=2", new Demand(0.8, "why")), ("v=2", new Demand(0.5))],
            cases.Select(run => (run.Label, run.Demand)));
    }

    [Theory]
    [InlineData("pass_rate = 90", "rate.toml:2: pass_rate")]
    [InlineData("pass_rate = 0", "rate.toml:2: pass_rate")]
    [InlineData("known_failure = true", "rate.toml:2: known_failure must give the reason in words")]
    [InlineData("[[case]]\nknown_failure = ' '", "rate.toml:3: known_failure must give the reason in words")]
    public void A_demand_that_makes_no_sense_is_refused_with_its_line(string keys, string message) => Assert.StartsWith(
        message, Assert.Throws<InputException>(() => ScenarioFile.Parse($"duration = 1\n{keys}", "rate.toml")).Message);

    [Theory]
    [InlineData("0")]
    [InlineData("20001")]
    public void A_number_of_seeds_out_of_range_is_bad_input(string seeds)
    {
        var outcome = Programs.Bench("sim", "demo", "--seeds", seeds);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains($"--seeds: is {seeds}; use 1 to 20000", outcome.Error);
    }

    [Fact]
    public void Misses_fail_the_run_unless_the_scene_allows_for_them()
    {
        var passes = ScenarioFile.Parse(Coin, "coin.toml").OnSeeds(Seeds).Cases.Count(run => Trial.Run(run).Passed);
        var misses = Seeds - passes;
        Assert.InRange(passes, 3, Seeds - 3);

        var (strict, lenient, known) = (Sim(""), Sim("pass_rate = 0.1"), Sim("known_failure = 'It is a coin.'"));

        Assert.Equal((1, passes, misses, 0), strict.Counts);
        Assert.Equal((0, passes, 0, misses), lenient.Counts);
        Assert.Equal((0, 0, 0, Seeds), known.Counts);
        Assert.All([strict, lenient, known], sim => Assert.Contains($" {100 * passes / Seeds}% {passes}/{Seeds}", sim.Output));
        Assert.Contains($"WITHIN ITS PASS RATE coin: {passes} of 20 seeds passed, and 2 must", lenient.Output);
        Assert.Contains($"KNOWN FAILURE coin: {passes} of 20 seeds passed. It is a coin.", known.Output);
        Assert.EndsWith("0 of 20 runs passed. Runs of known failures: 20.\n", known.Output);
        Assert.Equal([misses, 1, 1], new[] { strict, lenient, known }.Select(sim => sim.Output.Split("report: ").Length - 1));
    }

    [Fact]
    public void A_known_failure_that_passes_throughout_gets_a_remark_and_is_not_counted_as_passed()
    {
        var scene = _scratch.Write("mended.toml", "known_failure = 'why'\nduration = 1\nexpect = [{ topic = 'ego' }]");

        var outcome = Programs.Bench("sim", scene, "--seeds", "3").Succeeded();

        Assert.Contains("is a known failure, but passed throughout", outcome.Error);
        Assert.Contains("0 of 3 runs passed.", outcome.Output);
    }

    public void Dispose() => _scratch.Dispose();

    private (string Output, (int Exit, int Passed, int Failed, int Skipped) Counts) Sim(string keys)
    {
        _scratch.Write("coin.toml", $"{keys}\n{Coin}");
        var line = $"cd \"$0\" && \"$1\" sim coin.toml --seeds {Seeds} --junit coin.xml";
        var outcome = Programs.Run("sh", ["-c", line, _scratch.Folder, Programs.BenchPath]);
        var junit = XDocument.Load(_scratch["coin.xml"]).Root;
        var (failed, skipped) = (junit.Descendants("failure").Count(), junit.Descendants("skipped").Count());
        Assert.Equal((failed, skipped), ((int)junit.Attribute("failures"), (int)junit.Attribute("skipped")));
        return (outcome.Output, (outcome.ExitCode, junit.Descendants("testcase").Count() - failed - skipped, failed, skipped));
    }
}
