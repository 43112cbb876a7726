using System.Text.RegularExpressions;
using System.Xml.Linq;
using Edge.Runtime.Core;

namespace Edge.Tests.Released;

/// <summary>Scripts that were written for a release keep working.</summary>
public sealed partial class ReleasedCommandTests
{
    public static TheoryData<string> Versions => [.. Release.Versions];

    public static TheoryData<string, string> Commands(string promise) =>
        [.. from version in Release.Versions from name in LinesOf(version, promise).Keys select (version, name)];

    [Theory]
    [MemberData(nameof(Versions))]
    public void Every_command_flag_and_choice_remains_and_nothing_more_is_required(string version)
    {
        using var release = new Release(version);

        Assert.All(release.PrintedJson("help.json").EnumerateObject(), command =>
        {
            var (released, now) = (command.Value.GetString(), release.Shell($"{command.Name} --help").Succeeded().Output);
            Assert.Contains($"Usage:\n  {command.Name} ", now);
            Assert.Contains("--help", Offered(released));
            Assert.Empty(Offered(released).Except(Offered(now)));
            Assert.Empty(Required(now).Except(Required(released)));
        });
    }

    [Theory]
    [MemberData(nameof(Commands), "same_values")]
    public void A_command_that_reads_or_calculates_prints_the_same_values(string version, string name)
    {
        using var release = new Release(version);

        var now = release.Shell(LinesOf(version, "same_values").Text(name)).Lines();

        Assert.Empty(JsonLoss.OfValues(JsonLoss.Lines(release.Printed($"{name}.jsonl")), now, name));
    }

    [Theory]
    [MemberData(nameof(Commands), "same_fields")]
    public void Every_kind_of_line_keeps_its_fields(string version, string name)
    {
        using var release = new Release(version);

        var outcome = release.Shell(LinesOf(version, "same_fields").Text(name));

        var now = JsonLoss.Lines(outcome.Output);
        Assert.True(now.Length > 0, $"{name} printed nothing: {outcome.Error}");
        Assert.All(JsonLoss.Lines(release.Printed($"{name}.jsonl")), released =>
            Assert.Empty(now.Select(line => JsonLoss.OfFields(released, line, name).ToList()).MinBy(lost => lost.Count)));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_scenario_with_every_key_gives_the_same_runs_in_the_same_form(string version)
    {
        using var release = new Release(version);

        var outcome = release.Shell("edge-bench sim scenario.toml --junit sim.xml").Succeeded();

        var (released, now) = (XDocument.Parse(release.Printed("sim.xml")), XDocument.Load(release["sim.xml"]));
        Assert.Equal(Runs(released), Runs(now));
        Assert.Empty(Attributes(released).Except(Attributes(now)));
        Assert.Empty(Expected(released).Except(Expected(now)));
        Assert.Matches(@"Scenario +Runs +Verdict .*Least margins", outcome.Output);
        Assert.Matches($@"\n +scenario +{Runs(released).Count()} +pass ", outcome.Output);
        Assert.Equal(release.Printed("sim.txt").Split('\n')[^2], outcome.Output.Split('\n')[^2]);

        static IEnumerable<string> Runs(XDocument junit) =>
            junit.Descendants("testcase").Select(run => $"{run.Attribute("classname")} {run.Attribute("name")}");

        static IEnumerable<string> Attributes(XDocument junit) =>
            junit.Descendants().Attributes().Select(attribute => $"{attribute.Parent.Name}.{attribute.Name}");

        static IEnumerable<string> Expected(XDocument junit) => junit.Descendants("system-out")
            .SelectMany(findings => findings.Value.Split('\n')).Select(finding => finding.Split(';')[0]);
    }

    private static TomlSection LinesOf(string version, string promise) =>
        TomlSection.Parse(Release.Written(version, "commands.toml"), "commands.toml").Section(promise);

    /// <summary>The flags of a help text, and each with its choices, as in "--format csv".</summary>
    private static List<string> Offered(string help) =>
    [
        .. Flags().Matches(help).SelectMany(flag => flag.Groups["name"].Captures.Select(name => name.Value)
            .Concat(flag.Groups["choice"].Captures.Select(choice => $"{flag.Groups["name"].Value} {choice.Value}"))),
    ];

    private static IEnumerable<string> Required(string help) =>
        help.Split('\n').Where(line => line.Contains("(REQUIRED)")).SelectMany(Offered);

    [GeneratedRegex(@"^  ((?<name>-[-\w?]+)(, )?)+( <((?<choice>\w+)\|)+(?<choice>\w+)>)?", RegexOptions.Multiline)]
    private static partial Regex Flags();
}
