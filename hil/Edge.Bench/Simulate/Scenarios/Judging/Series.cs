namespace Edge.Bench.Scenarios;

/// <summary>What one run counts as, once its case has been judged over all its seeds.</summary>
internal enum Standing
{
    Passed,
    Failed,

    /// <summary>It failed, and its case still has its pass rate.</summary>
    Tolerated,

    /// <summary>It belongs to a known failure, and counts neither way, whatever came of it.</summary>
    Known,
}

/// <summary>The runs of one case on all its seeds, judged by the share that passed.</summary>
internal sealed class Series(IReadOnlyList<Verdict> runs)
{
    public IReadOnlyList<Verdict> Runs => runs;

    public string Scenario => runs[0].Case.Scene.Name;

    public string Title => $"{Scenario} {runs[0].Case.Choice.Label}".TrimEnd();

    public Demand Demand => runs[0].Case.Demand;

    public int Passes { get; } = runs.Count(run => run.Passed);

    public bool Fails => Passes < Demand.LeastPasses(runs.Count);

    public Verdict? FirstMiss => runs.FirstOrDefault(run => !run.Passed);

    /// <summary>As in "8 of 10 seeds passed, and 9 must".</summary>
    public string Score => $"{Passes} of {Seeds(runs.Count)} passed"
        + (Demand.LeastPasses(runs.Count) is > 0 and var least ? $", and {least} must" : "");

    /// <summary>Those of its runs, each once.</summary>
    public IEnumerable<string> Remarks => runs.SelectMany(run => run.Remarks).CountBy(remark => remark)
        .Select(same => same.Value == runs.Count ? same.Key : $"{same.Key} (on {same.Value} of {Seeds(runs.Count)})");

    public static List<Series> Of(IEnumerable<Verdict> verdicts) =>
        [.. verdicts.GroupBy(verdict => (verdict.Case.Scene.Name, verdict.Case.Choice), (_, runs) => new Series([.. runs]))];

    public Standing StandingOf(Verdict run) =>
        Fails && !run.Passed ? Standing.Failed
        : Demand.KnownFailure is not null ? Standing.Known
        : run.Passed ? Standing.Passed
        : Standing.Tolerated;

    public int Count(Standing standing) => runs.Count(run => StandingOf(run) == standing);

    private static string Seeds(int count) => count == 1 ? "1 seed" : $"{count} seeds";
}
