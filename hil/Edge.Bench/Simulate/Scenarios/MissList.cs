namespace Edge.Bench.Scenarios;

/// <summary>The lines under `sim`'s table: every case that missed, and every remark.</summary>
internal static class MissList
{
    /// <summary>What fails the whole comes last, where it is seen.</summary>
    public static void Print(TextWriter output, IReadOnlyList<Series> all)
    {
        foreach (var series in all.Where(series => series.Count(Standing.Tolerated) > 0))
        {
            output.WriteLine($"WITHIN ITS PASS RATE {series.Title}: {series.Score}");
            PrintFirstMiss(output, series);
        }

        foreach (var cases in KnownFailures(all))
        {
            PrintKnownFailure(output, cases);
        }

        foreach (var series in all.Where(series => series.Fails))
        {
            if (series.Demand != Demand.AllPass)
            {
                output.WriteLine($"BELOW ITS PASS RATE {series.Title}: {series.Score}");
            }

            foreach (var run in series.Runs.Where(run => !run.Passed))
            {
                output.WriteLine($"FAILED {run.Case.Title}");
                run.Failures.ToList().ForEach(finding => output.WriteLine($"  {finding}"));
                run.Reports.ToList().ForEach(path => output.WriteLine($"  report: {path}"));
            }
        }
    }

    /// <summary>A remark that several cases of a scenario share is made once.</summary>
    public static void PrintRemarks(TextWriter output, IReadOnlyList<Series> all)
    {
        var remarks = all.SelectMany(series => series.Remarks, (series, remark) => (Series: series, Text: remark));
        foreach (var same in remarks.GroupBy(remark => (remark.Series.Scenario, remark.Text), remark => remark.Series))
        {
            output.WriteLine($"Remark: {TitleOf([.. same])}: {same.Key.Text}");
        }

        foreach (var cases in KnownFailures(all).Where(cases => cases.TrueForAll(series => series.FirstMiss is null)))
        {
            output.WriteLine($"Remark: {TitleOf(cases)}: is a known failure, but passed throughout; "
                + "if it does so on many seeds (--seeds 40), remove known_failure");
        }
    }

    /// <summary>The cases of a scenario that fail for one reason.</summary>
    private static IEnumerable<List<Series>> KnownFailures(IReadOnlyList<Series> all) => all
        .Where(series => series.Demand.KnownFailure is not null)
        .GroupBy(series => (series.Scenario, series.Demand.KnownFailure), (_, cases) => cases.ToList());

    private static string TitleOf(List<Series> cases) =>
        cases[0].Title + (cases.Count > 1 ? $" (and {cases.Count - 1} more)" : "");

    private static void PrintKnownFailure(TextWriter output, List<Series> cases)
    {
        var reason = cases[0].Demand.KnownFailure;
        if (cases is [var only])
        {
            output.WriteLine($"KNOWN FAILURE {only.Title}: {only.Score}. {reason}");
            PrintFirstMiss(output, only);
            return;
        }

        var score = $"{cases.Sum(series => series.Passes)} of {cases.Sum(series => series.Runs.Count)} runs passed";
        output.WriteLine($"KNOWN FAILURE {cases[0].Scenario}, {cases.Count} cases: {score}. {reason}");
        foreach (var series in cases.Where(series => series.FirstMiss is not null))
        {
            output.WriteLine($"  {series.Runs[0].Case.Choice.Label}: {series.Score}");
        }

        var worst = cases.MinBy(series => series.Passes)!;
        PrintFirstMiss(output, worst, $"{worst.Runs[0].Case.Choice.Label} ");
    }

    private static void PrintFirstMiss(TextWriter output, Series series, string label = "")
    {
        if (series.FirstMiss is { } run)
        {
            output.WriteLine($"  {label}seed {run.Case.Scene.Seed}: {run.Failures.First()}");
            run.Reports.Take(1).ToList().ForEach(path => output.WriteLine($"  report: {path}"));
        }
    }
}
