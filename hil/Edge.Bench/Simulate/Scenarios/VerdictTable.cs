using Spectre.Console;

namespace Edge.Bench.Scenarios;

/// <summary>What `sim` prints: a line for each scenario with its tightest margins, then each miss and remark.</summary>
internal static class VerdictTable
{
    // Those of true quantities, which have units, come first. The JUnit file has every finding.
    private const int MostMargins = 3;

    public static void Print(IAnsiConsole console, IReadOnlyList<Verdict> verdicts) =>
        Print(console, Series.Of(verdicts), showsRates: false);

    public static void Print(IAnsiConsole console, IReadOnlyList<Series> all, bool showsRates)
    {
        var only = all is [{ Runs: [var single] }] ? single : null;
        if (only is not null)
        {
            PrintAlerts(console, only);
        }

        console.Write(Summary(all, showsRates));

        // Plain lines, so that no path is folded.
        var output = console.Profile.Out.Writer;
        MissList.Print(output, all);
        MissList.PrintRemarks(Console.Error, all);
        output.WriteLine(Totals(all));
        if (only is { Passed: true })
        {
            only.Reports.ToList().ForEach(path => output.WriteLine($"Report: {path}"));
        }
    }

    private static Table Summary(IReadOnlyList<Series> all, bool showsRates)
    {
        string[] rateColumn = showsRates ? ["Pass rate"] : [];
        var table = new Table().Border(TableBorder.Simple)
            .AddColumns(["Scenario", "Runs", "Verdict", .. rateColumn, "Least margins"]);
        table.Columns[1].RightAligned();
        foreach (var cases in all.GroupBy(series => series.Scenario))
        {
            var runs = cases.SelectMany(series => series.Runs).ToList();
            var margins = runs.SelectMany(run => run.Findings).Select(finding => finding.Margin).OfType<Margin>()
                .GroupBy(margin => margin.Name, (_, same) => same.MinBy(margin => margin.Value)!)
                .OrderBy(margin => margin.Unit == "").Take(MostMargins);
            var passes = cases.Sum(series => series.Passes);
            Text[] rate = showsRates ? [new Text($"{100 * passes / runs.Count,3}% {passes}/{runs.Count}")] : [];
            table.AddRow([
                new Text(cases.Key), new Text($"{runs.Count}"), new Markup(VerdictOf([.. cases])), .. rate,
                new Text(string.Join(", ", margins))]);
        }

        return table;
    }

    private static string VerdictOf(List<Series> cases)
    {
        var failed = cases.Sum(series => series.Count(Standing.Failed));
        var runs = cases.SelectMany(series => series.Runs).ToList();
        return failed > 0 ? $"[red bold]{failed} FAILED[/]"
            : cases.Exists(series => series.Demand.KnownFailure is not null) ? "[yellow]known failure[/]"
            : runs.TrueForAll(run => run.Findings.Count == 0) ? "[grey]no expectation[/]"
            : runs.Exists(run => run.Remarks.Count > 0) ? "[yellow]pass (remark)[/]"
            : "[green]pass[/]";
    }

    private static string Totals(IReadOnlyList<Series> all)
    {
        int Count(Standing standing) => all.Sum(series => series.Count(standing));

        return $"{Count(Standing.Passed)} of {all.Sum(series => series.Runs.Count)} runs passed."
            + (Count(Standing.Tolerated) is > 0 and var missed ? $" Missed within a pass rate: {missed}." : "")
            + (Count(Standing.Known) is > 0 and var known ? $" Runs of known failures: {known}." : "");
    }

    private static void PrintAlerts(IAnsiConsole console, Verdict verdict)
    {
        var table = new Table().Border(TableBorder.Simple).AddColumns("Time", "Car", "Alert", "Cause");
        table.Columns[0].RightAligned().NoWrap();
        table.Columns[2].NoWrap();
        foreach (var (vehicle, onset) in verdict.Alerts)
        {
            var style = new Style(onset.Level == "warning" ? Color.Red : Color.Yellow);
            var alert = $"{onset.Kind} {onset.Level} {onset.Side}".TrimEnd();
            table.AddRow(new Text($"{onset.Time:0.00} s"), new Text(vehicle), new Text(alert, style), new Text(onset.Cause));
        }

        console.Write(verdict.Alerts.Count > 0 ? table : new Text("No alert.\n"));
        if (verdict.Crash is { } crash)
        {
            console.WriteLine($"The scene ended with {crash}.");
        }
    }
}
