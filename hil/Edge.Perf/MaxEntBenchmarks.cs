using Edge.Algorithms.MaxEntropy;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Core;
using Edge.Runtime.Prediction;

namespace Edge.Perf;

/// <summary>
/// The shipped car-following model: solving it, loading it, and an answer beside summing the joint distribution.
/// </summary>
internal static class MaxEntBenchmarks
{
    public static void Run(Figures figures)
    {
        var files = new SetupFiles();
        var rules = new RuleFile(files.ReadText(RiskSettings.ShippedRules), RiskSettings.ShippedRules).Set;
        var model = MaxEntropySolver.Solve(rules);
        figures.Add("maxent.solve", Timing.Microseconds(() => model = MaxEntropySolver.Solve(rules)) / 1e6, "s", budget: 2);

        var table = files.Load(RiskSettings.ShippedModel, RiskTable.Parse);
        figures.Add(
            "maxent.load", Timing.Microseconds(() => table = files.Load(RiskSettings.ShippedModel, RiskTable.Parse)) / 1e3, "ms");

        var random = new SeededRandom(1);
        double? Some(double low, double high) => random.Chance(0.8) ? random.Uniform(low, high) : null;
        var questions = Enumerable.Range(0, 1000)
            .Select(_ => new FollowingMeasures(Some(0, 7), Some(0, 3), Some(0, 40), Some(0, 15), Some(-5, 2), Some(-5, 2)))
            .ToArray();
        var lookUp = Timing.Microseconds(() =>
        {
            foreach (var question in questions)
            {
                Timing.Sink += table.Assess(question).Conflict;
            }
        });
        var summed = Timing.Microseconds(() => Timing.Sink += model.Probability(rules.Rules[1].Then, rules.Rules[1].If) ?? 0);
        figures.Add(
            "maxent.answer", lookUp / questions.Length, "µs", budget: 2, new Baseline("summing the joint distribution", summed));
    }
}
