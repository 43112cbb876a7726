using System.Xml.Linq;
using Edge.Bench.Scenarios;
using Edge.Bench.Simulation;
using Edge.Drivers.Files;
using Edge.Drivers.Hmi;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Scenarios;

public class JudgingTests
{
    // The driver does not react, so the crash comes at 5 s.
    private const string Collision = """
        duration = 8
        ego = { speed = 20, faults = [{ device = "gnss", kind = "drop", from = 1 }] }
        vehicle.lead.gap = 100
        [[expect]]

        """;

    [Theory]
    [InlineData("alert = 'forward'\nlevel = 'warning'\nttc = { min = 2.1, max = 4.5 }", true)]
    [InlineData("alert = 'forward'\nlevel = 'warning'\nttc = { min = 4 }", false)]
    [InlineData("alert = 'forward'\nside = 'left'", false)]
    [InlineData("alert = 'forward'\nuntil = 0.5", false)]
    [InlineData("alert = 'hazard'\ncount = { max = 1 }", false)]
    [InlineData("alert = 'forward'\nbefore_crash = { min = 2 }\nvalues.speed = { min = 19, max = 21 }", true)]
    [InlineData("alert = 'forward'\nvalues.unheard_of = { min = 0 }", false)]
    [InlineData("silent = 'warning'", false)]
    [InlineData("silent = 'warning'\nkinds = ['hazard']", true)]
    [InlineData("silent = 'notice'\nkinds = ['fault']", false)]
    [InlineData("silent = 'notice'\nuntil = 0.5", true)]
    [InlineData("silent = 'notice'\nfrom = 7", false)]
    [InlineData("crash = true", true)]
    [InlineData("crash = false", false)]
    [InlineData("topic = 'lead'\nwhere.gap = { max = 50 }\ntime = { min = 2.4, max = 2.6 }", true)]
    [InlineData("topic = 'lead'\nevery.gap = { min = 10 }", false)]
    [InlineData("topic = 'health'\nwhere = { ok.gnss = 0, 'ok.can' = 1 }", true)]
    [InlineData("topic = 'ego'\nevery = { brake = false, indicator = 'null' }", true)]
    [InlineData("topic = 'bookmark'", false)]
    [InlineData("lamp = 'fault'\nfrom = 0.6\ntime = { min = 1.9, max = 2.1 }", true)]
    [InlineData("lamp = 'fault'\nlit = 'always'", false)]
    [InlineData("lamp = 'buzzer'\nlit = 'never'\nfrom = 1", false)]
    [InlineData("signals = 1\norder = ['centre']", true)]
    [InlineData("signals = 1\norder = ['left']", false)]
    [InlineData("signals = 0", false)]
    public void An_expectation_passes_only_where_it_is_met(string expectation, bool passes) =>
        Assert.Equal(passes, Judge(expectation).Passed);

    // A letter for each 0.1 s: an LED, in capitals with the buzzer; * is two LEDs.
    [Theory]
    [InlineData("CC.CC.CC.cccccccccc", 1, true)]
    [InlineData("llllLL.LL.CC.CC.CC", 2, true)]
    [InlineData("CC.CC.CC.......CC.CC", 1, false)]
    [InlineData("CC.CC.CC.RR", 2, false)]
    [InlineData("ccrrccrrcccc", 0, false)]
    [InlineData("*****", 0, false)]
    public void Chatter_is_told_from_a_pattern(string lamps, int signals, bool passes)
    {
        var run = ScenarioFile.Parse($"duration = 4\n[[expect]]\nsignals = {signals}", "lamps.toml").Cases.Single();
        var (scene, check) = (new SceneRun(run.Scene), run.Expectations[0].NewCheck());
        while (scene.Sense())
        {
            var letter = lamps.ElementAtOrDefault((int)(scene.Traffic.Time * 10) - 10);
            var led = char.ToLower(letter) switch { 'l' => Lamps.Left, 'c' => Lamps.Centre, 'r' => Lamps.Right, _ => Lamps.Off };
            scene.Ego.Show(letter == '*' ? Lamps.Left | Lamps.Right : led | (char.IsUpper(letter) ? Lamps.Buzzer : Lamps.Off));
            check.Observe(scene.Ego, scene.Traffic.Time);
        }

        Assert.Equal(passes, check.Conclude(scene.Ego, []).All(finding => finding.Passed));
    }

    [Fact]
    public void A_margin_is_the_distance_to_the_nearer_bound()
    {
        var verdict = Judge("alert = 'forward'\ntime = { min = 0, max = 100 }\nttc = { max = 5 }");

        Assert.All(verdict.Findings.Skip(1), finding => Assert.Equal(
            verdict.Alerts.First(each => each.Onset.Kind == "forward").Onset.Time, finding.Margin.Value, 1e-6));
    }

    [Fact]
    public void A_misspelt_field_is_refused_and_not_passed() =>
        Assert.Contains(
            "did you mean closing_speed?",
            Assert.Throws<InputException>(() => Judge("topic = 'lead'\ncount = 0\nwhere.closing_sped = 1")).Message);

    [Fact]
    public void A_failure_gives_exit_code_1_JUnit_a_report_and_a_recording_that_verifies()
    {
        using var scratch = new Scratch();
        var outcome =
            Programs.Bench("sim", scratch.Write("a <b> [c].toml", Collision + "crash = false"), "--out", scratch["out"]);

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("expected no crash; found a crash of ego and lead at 5.0", outcome.Output);
        Assert.Single(XDocument.Load(scratch["out/junit.xml"]).Descendants("failure"));
        var report = Assert.Single(Directory.GetFiles(scratch["out"], "*.html"));
        Assert.Contains(report, outcome.Output);
        Assert.Contains("1 of 1 checks failed", File.ReadAllText(report));
        Programs.Edge("replay", Path.ChangeExtension(report, "mcap"), "--verify").Succeeded();
    }

    [Fact]
    public void An_unknown_scenario_is_bad_input()
    {
        var outcome = Programs.Bench("sim", "nhtsa-standin");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("did you mean nhtsa-standing?", outcome.Error);
    }

    private static Verdict Judge(string expectation) =>
        Trial.Run(ScenarioFile.Parse(Collision + expectation, "collision.toml").Cases.Single());
}
