using Edge.Drivers.Files;
using Edge.Runtime.Prediction;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Risk;

public sealed class RulesCommandTests : IDisposable
{
    private const string Declarations = "measure ttc: 1 4\nvariable conflict: no yes\nvariable severe: no yes\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Counted_rules_take_their_share_from_the_tracks_and_stated_ones_stay()
    {
        // Closing at 2 m/s from 20.1 m: of the 95 samples that have half a second behind them, the last 39 are below 8 m.
        var rows = Enumerable.Range(0, 100).Select(i => $"a,{i / 10.0},10,{20.1 - i / 5.0},8\n");
        var tracks = _scratch.Write("drive.csv", "id,t,speed,gap,lead_speed\n" + string.Concat(rows));
        var rules = _scratch.Write(
            "a.rules", Declarations + "origin: x\nP(conflict = yes | ttc < 1) = 0.9\ncounted: old\nP(ttc < 4) = 0.5\n");

        Programs.Bench("rules", rules, "--tracks", tracks, "--rules-out", rules, "--out", _scratch["a.risk"]).Succeeded();
        Assert.EndsWith(
            $"= 0.9\ncounted: drive.csv\nP(ttc < 4) = {39.5 / 96:0.######}   # of 95 samples\n", File.ReadAllText(rules));
        Assert.True(File.Exists(_scratch["a.risk"]));
    }

    [Fact]
    public void Observed_rules_are_counted_in_conflicts_and_ordinary_driving()
    {
        // Both close at 2 m/s for 10 s. A conflict has 15 samples, from 0.3 s before its deadline to 1.2 s after.
        string Track(string id, double gap) =>
            string.Concat(Enumerable.Range(0, 100).Select(i => $"{id},{i / 10.0},10,{gap - i / 5.0},8\n"));
        const string Head = "id,t,speed,gap,lead_speed\n";
        Directory.CreateDirectory(_scratch["data/forward/quadris"]);
        Directory.CreateDirectory(_scratch["data/forward/openacc"]);
        _scratch.Write("data/forward/quadris/tracks.csv", Head + Track("1-1", 21) + Track("2-1", 21));
        _scratch.Write("data/forward/quadris/deadlines.csv", "id,deadline\n1-1,7.55\n2-1,7.55\n");
        var rules = _scratch.Write("a.rules", Declarations + "observed: old\nP(conflict = yes | ttc < 4) = 0.5\n"
            + "P(conflict = yes | ttc >= 4) = 0.5\n");
        Assert.Contains("needs both conflicts and ordinary", Programs.Bench("rules", rules, "--data", _scratch["data"]).Error);

        _scratch.Write("data/forward/openacc/tracks.csv", Head + Track("a", 40));
        var outcome = Programs.Bench("rules", rules, "--data", _scratch["data"], "--rules-out", rules).Succeeded();

        Assert.Contains("i80-following.csv is missing", outcome.Error);
        Assert.Contains($"ttc < 4) = {30.5 / 31:0.######}   # of 30 samples", File.ReadAllText(rules));
        Assert.Matches(@"ttc >= 4\) = 0\.005\d+   # of 9\d samples", File.ReadAllText(rules));
    }

    [Theory]
    [InlineData("P(conflict = yes | ttc < 1) = 0.1", 1, "the risk falls as the TTC shrinks")]
    [InlineData("P(conflict = yes | ttc < 1) = 0.9\nP(conflict = no | ttc < 1) = 0.9", 2,
        "line 5, P(conflict = yes | ttc < 1) = 0.9; line 6")]
    public void No_model_is_written_from_bad_rules(string rules, int exitCode, string complaint)
    {
        var outcome = Programs.Bench(
            "rules", _scratch.Write("a.rules", $"{Declarations}origin: x\n{rules}"), "--out", _scratch["a.risk"]);
        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Contains(complaint, outcome.Error);
        Assert.False(File.Exists(_scratch["a.risk"]));
    }

    [Theory]
    [InlineData("P(conflict = yes) = 0.5", "4: the rule has no origin")]
    [InlineData("origin: x\nP(conflict = yes) = 50", "5: the probability is 50")]
    [InlineData("origin: x\nP(conflikt = yes) = 0.5", "conflict?")]
    [InlineData("origin: x\nP(conflict = yes | ttc < 2) = 0.5", "2 is no edge of ttc; use one of 1 4")]
    [InlineData("origin: x\nP(conflict < 1) = 0.5", "compared the wrong way")]
    [InlineData("measure thw: 2 1", "out of order")]
    [InlineData("measure rain: 1", "rain is no measure")]
    [InlineData("version 3", "has version 3")]
    [InlineData("conflict if ttc < 1", "is not understood")]
    public void A_mistake_is_named_with_its_line(string line, string complaint) =>
        Assert.Contains(complaint, Assert.Throws<InputException>(() => new RuleFile(Declarations + line, "a.rules")).Message);

    [Fact]
    public void A_rule_reads_the_same_as_a_word_processor_writes_it()
    {
        var rule = new RuleFile(Declarations + "origin: x\np (conflict=yes|1,0 ≤ ttc<4)=0,25 # why", "a.rules")
            .Set.Rules.Single();
        Assert.Equal(
            (0.25, 0b010UL, 0b10UL), (rule.Probability, rule.If.Clauses.Single().States, rule.Then.Clauses.Single().States));
    }
}
