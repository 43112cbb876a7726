using CsCheck;
using Edge.Algorithms.MaxEntropy;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Prediction;
using Edge.Tests.Support;

namespace Edge.Tests.Algorithms.MaxEntropy;

public class SolverTests
{
    private const string Declarations = "variable a: no yes\nvariable b: no yes\nvariable c: no yes\norigin: a test\n";

    [Theory]
    [InlineData("", 2.585)]
    [InlineData("P(die = 1) = 0.0833333333\nP(die = 6) = 0.25", 2.522)]
    [InlineData("P(die = 6) = 1", 0)]
    [InlineData("P(die = 1 or 2) = 0.333333\nP(die = 3 or 4) = 0.333333\nP(die = 5 or 6) = 0.333333", 2.585)]
    [InlineData("P(die = 1) = 0.5\nP(die = 2) = 0.5", 1)]
    public void Dice_have_their_known_entropies(string rules, double bits) =>
        Assert.Equal(bits, Solve($"variable die: 1 2 3 4 5 6\norigin: a test\n{rules}").EntropyBits, 5e-4);

    [Fact]
    public void A_certain_rule_leaves_exactly_nothing_in_the_cells_that_it_forbids()
    {
        var cells = Solve(Declarations + "P(b = yes | a = yes) = 1\nP(c = yes | b = no) = 0").Cells;
        Assert.Equal([0.2, 0, 0.2, 0.2, 0, 0, 0.2, 0.2], cells);
    }

    [Theory]
    [InlineData("P(c = yes) = 0.2\nP(a = yes) = 0.3\nP(b = yes) = 0.5\nP(a = yes) = 0.301", "6, 8")]
    [InlineData("P(b = yes | a = yes) = 0.3\nP(c = yes) = 0.2\nP(b = yes | a = yes) = 0.6", "5, 7")]
    [InlineData("P(b = yes | a = yes) = 1\nP(b = yes | a = yes) = 0\nP(c = yes) = 0.2", "5, 6")]
    [InlineData("P(a = yes) = 0.9\nP(c = yes | a = yes) = 0.4\nP(b = yes | a = yes) = 0.9\nP(b = yes) = 0.5", "5, 7, 8")]
    [InlineData("P(c = yes) = 0.2\nP(a = yes | a = no) = 0.5", "6")]
    public void Just_the_rules_that_contradict_each_other_are_named(string rules, string lines)
    {
        var message = Assert.Throws<InvalidDataException>(() => Solve(Declarations + rules)).Message;
        Assert.Equal(lines, string.Join(", ", message.Split("line ").Skip(1).Select(part => part[0])));
    }

    [Fact]
    public void A_model_past_the_stated_size_is_refused()
    {
        var text = string.Concat(Enumerable.Range(0, 21).Select(i => $"variable v{i}: no yes\n"));
        Assert.Contains("2097152 cells", Assert.Throws<InvalidDataException>(() => Solve(text)).Message);
    }

    // Rules that were read off a distribution cannot contradict each other, and it cannot have more entropy than the solution.
    [Fact]
    public void Rules_read_off_any_distribution_are_kept_with_at_least_its_entropy() => Gen.Long.ForEach(seed =>
    {
        var random = new SeededRandom(seed);
        var variables = Enumerable.Range(0, 4).Select(i => new Variable($"v{i}", ["0", "1", "2"], [])).ToArray();
        var (skew, zeros) = (random.Uniform(0, 3), random.Chance(0.5) ? 0.85 : 0);
        var weights = Enumerable.Range(0, 81)
            .Select(i => i > 0 && random.Chance(zeros) ? 0 : Math.Exp(random.Normal(skew)))
            .ToArray();
        var truth = new JointDistribution(new RuleSet(variables, []), [.. weights.Select(weight => weight / weights.Sum())]);
        Proposition Some(int clauses) =>
            new([.. Enumerable.Range(0, clauses).Select(_ => new Clause(random.Index(4), 1 + (ulong)random.Index(6)))]);
        var rules = Enumerable.Range(0, 1 + random.Index(25)).Select(_ => (If: Some(random.Index(3)), Then: Some(1)))
            .Select(rule => new Rule("", rule.If, rule.Then, truth.Probability(rule.Then, rule.If) ?? -1))
            .Where(rule => rule.Probability >= 0);

        var model = MaxEntropySolver.Solve(new RuleSet(variables, [.. rules]));
        Assert.InRange(model.WorstRuleError, 0, 1e-5);
        Assert.InRange(model.EntropyBits, truth.EntropyBits - 1e-4, Math.Log2(81) + 1e-9);
    }, seed: "0N0XIzNsQ0O2", iter: 400);

    private static JointDistribution Solve(string text) => MaxEntropySolver.Solve(new RuleFile(text, "test.rules").Set);
}
