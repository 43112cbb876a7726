using System.Text.Json;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Evidence;

/// <summary>The judge itself, on the real conflicts, against a scoring of the same data that shares no code with it.</summary>
public sealed class RealConflictTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_timely_shares_are_those_of_another_scoring()
    {
        Directory.CreateDirectory(_scratch["forward/100car"]);
        foreach (var name in new[] { "forward/100car/conflicts.csv", "forward/100car/conflicts.log.gz", "forward/quadris" })
        {
            File.CreateSymbolicLink(_scratch[name], Repository.Data(name));
        }

        var lines = Programs.Bench("evidence", "forward", "--data", _scratch.Folder, "--out", _scratch["out"], "--json").Lines();

        // Two of the 42 conflicts are 5 points.
        (string Rule, double HundredCar, double Quadris)[] reference =
        [
            ("TTC under 2.7 s", 0.26, 0.30), ("Needs 0.5 g after 1.2 s", 0.36, 0.85),
            ("NHTSA's imminent level", 0.60, 0.90), ("Fitted rule", 0.38, 0.66),
        ];
        foreach (var (rule, hundredCar, quadris) in reference)
        {
            Assert.Equal(hundredCar, Share(lines, "forward.100car.timely", rule), 0.05);
            Assert.Equal(quadris, Share(lines, "forward.quadris.timely", rule), 0.02);
        }

        Assert.Equal(TimelyInOneReplay(), EvidenceCommandTests.CountOf(lines, "forward.100car.timely", "Edge").Count);
    }

    private static double Share(List<JsonElement> lines, string figure, string rule) =>
        EvidenceCommandTests.CountOf(lines, figure, rule) is var (count, of) ? count / of : 0;

    private static int TimelyInOneReplay()
    {
        var log = Repository.Data("forward/100car/conflicts.log.gz");
        var warnings = Programs.Edge("replay", "--vehicle", "example", "--can", log).Lines()
            .Where(alert => alert.GetProperty("kind").ValueEquals("forward") && alert.GetProperty("level").ValueEquals("warning"))
            .Select(alert => alert.GetProperty("t").GetDouble()).ToList();
        return File.ReadLines(Repository.Data("forward/100car/conflicts.csv")).Skip(1)
            .Select(row => double.Parse(row.Split(',')[3]))
            .Count(deadline => warnings.Exists(time => deadline - time is >= -1e-3 and <= 3.001));
    }
}
