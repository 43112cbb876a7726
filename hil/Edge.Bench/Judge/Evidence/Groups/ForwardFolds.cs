using Edge.Algorithms.MaxEntropy;
using Edge.Bench.Risk;
using Edge.Drivers.Files;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Prediction;

namespace Edge.Bench.Evidence;

/// <summary>Cross-validation of the risk model: each drive gets the shipped rules, counted without its own car.</summary>
internal static class ForwardFolds
{
    // It is given from memory, and rooted so that it does not move with the user's configuration.
    private const string ModelPath = "/counted-without-this-car.risk";

    public static List<ForwardCase> Of(List<ForwardCase> cases, int folds, Inquiry inquiry)
    {
        if (inquiry.Config is var (path, text) && Settings.Parse(text, path).Risk.Model != RiskSettings.ShippedModel)
        {
            throw new InputException(path, "sets risk.model, but --folds counts its own models; leave one of them out");
        }

        // The cars are dealt out in turn, so that each fold has its share of every set.
        var places = cases.Select(CarOf).Distinct().Index().ToDictionary(car => car.Item, car => car.Index % folds);
        var observed = Work.WithProgress("counting", cases, each => ObservedFollowing.Of(each, inquiry.Tuned(each.Drive.Box)));
        var rules = new RuleFile(new SetupFiles().ReadText(RiskSettings.ShippedRules), RiskSettings.ShippedRules);
        var models = Enumerable.Range(0, folds)
            .Select(fold => Solve(rules, observed.Where((_, i) => places[CarOf(cases[i])] != fold).SelectMany(each => each)))
            .ToArray();
        return [.. cases.Select(each => each with { Drive = With(each.Drive, models[places[CarOf(each)]]) })];
    }

    private static (ForwardData, string) CarOf(ForwardCase drive) => (drive.Data, drive.Cluster ?? drive.Drive.Name);

    private static byte[] Solve(RuleFile rules, IEnumerable<Observation> observations)
    {
        try
        {
            var counter = new RuleCounter(rules.Set.Variables, observations);
            var text = rules.Recount(counter.Count, "the other folds", withOutcomes: true);
            return RiskTable.Of(MaxEntropySolver.Solve(new RuleFile(text, RiskSettings.ShippedRules).Set)).ToBytes();
        }
        catch (InvalidDataException error)
        {
            throw new InputException("--folds", $"leaves too little to learn from: {error.Message}");
        }
    }

    private static Drive With(Drive drive, byte[] model)
    {
        var box = drive.Box.With($"risk.model = '{ModelPath}'");
        return drive with { Box = box with { Files = new Dictionary<string, byte[]> { [ModelPath] = model } } };
    }
}
