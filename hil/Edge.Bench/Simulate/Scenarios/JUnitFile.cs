using System.Xml;
using System.Xml.Linq;
using Edge.Drivers.Files;

namespace Edge.Bench.Scenarios;

/// <summary>
/// Verdicts in the XML that CI systems read: a suite for each scenario, and a test for each run. A run that neither passed
/// nor fails the whole is "skipped", with the reason.
/// </summary>
internal static class JUnitFile
{
    public static void Write(string path, IReadOnlyList<Series> all)
    {
        var suites = all.GroupBy(series => series.Scenario).Select(cases => new XElement(
            "testsuite", Totals(cases.Key, [.. cases]), cases.SelectMany(series => series.Runs, Test)));
        using var file = OutputFile.Create(path);
        new XDocument(new XElement("testsuites", Totals("edge-bench sim", all), suites)).Save(file);
    }

    private static XAttribute[] Totals(string name, IReadOnlyList<Series> all) =>
    [
        new("name", Legal(name)),
        new("tests", all.Sum(series => series.Runs.Count)),
        new("failures", all.Sum(series => series.Count(Standing.Failed))),
        new("errors", 0),
        new("skipped", all.Sum(series => series.Count(Standing.Known) + series.Count(Standing.Tolerated))),
        new("time", $"{all.SelectMany(series => series.Runs).Sum(verdict => verdict.Seconds):0.000}"),
    ];

    private static XElement Test(Series series, Verdict verdict) => new(
        "testcase",
        new XAttribute("classname", Legal(verdict.Case.Scene.Name)),
        new XAttribute("name", Legal(verdict.Case.Title)),
        new XAttribute("time", $"{verdict.Seconds:0.000}"),
        Outcome(series, verdict),
        new XElement(
            "system-out", Legal(string.Join('\n', [.. verdict.Findings.Select(finding => $"{finding}"), .. verdict.Reports]))),
        verdict.Remarks.Count > 0 ? new XElement("system-err", Legal(string.Join('\n', verdict.Remarks))) : null);

    private static XElement? Outcome(Series series, Verdict verdict) => series.StandingOf(verdict) switch
    {
        Standing.Failed =>
            new XElement("failure", Message($"{verdict.Failures.First()}"), Legal(string.Join('\n', verdict.Failures))),
        Standing.Known => new XElement("skipped", Message($"known failure: {series.Demand.KnownFailure} ({series.Score})")),
        Standing.Tolerated => new XElement("skipped", Message($"missed within its pass rate ({series.Score})")),
        _ => null,
    };

    private static XAttribute Message(string text) => new("message", Legal(text));

    private static string Legal(string text) =>
        string.Concat(text.Where(letter => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter)));
}
