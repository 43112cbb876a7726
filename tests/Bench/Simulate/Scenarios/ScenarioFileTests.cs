using System.Text;
using CsCheck;
using Edge.Bench.Scenarios;
using Edge.Bench.Simulation;
using Edge.Drivers.Files;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Scenarios;

public class ScenarioFileTests
{
    private const string Swept = """
        description = "Überholen"
        duration = 5
        runs = 2
        [sweep]
        kmh = [36, 72]
        [[case]]
        name = "alone"
        gap = 0
        [[case]]
        gap = 30
        [box]
        forward = { warn_time = 2, notice_time = 3 }
        [ego]
        speed_kmh = "=kmh"
        do = [{ at = 1, change_lane = "left" }]
        faults = [{ device = "radar", kind = "drop", from = 1 }]
        [vehicle.lead]
        only_if = "=gap > 0"
        gap = "=gap + kmh / 3.6"
        box.forward.warn_time = 1
        [[expect]]
        alert = "forward"
        ttc = { min = 2 }
        """;

    [Fact]
    public void A_sweep_crosses_cases_values_and_seeds()
    {
        var cases = ScenarioFile.Parse(Swept, "swept.toml").Cases;

        Assert.Equal(8, cases.Count);
        Assert.Equal("swept alone kmh=36 seed=1", cases[0].Title);
        Assert.Single(cases[0].Scene.Vehicles);
        Assert.Equal("gap=30 kmh=72 seed=2", cases[^1].Label);
        Assert.Equal(20, cases[^1].Scene.Vehicles[0].Speed, 1e-9);
        Assert.Equal(30 + 20 + 4.6, cases[^1].Scene.Vehicles[1].Along, 1e-9);
    }

    [Fact]
    public void A_vehicles_own_configuration_lies_over_the_scenes()
    {
        var settings = ScenarioFile.Parse(Swept, "swept.toml").Cases[^1].Scene.Vehicles.Select(car =>
            car.Box.NewSetup(default).Settings.Forward);

        Assert.Equal([(2, 3), (1, 3)], settings.Select(forward => (forward.WarnTime, forward.NoticeTime)));
    }

    [Theory]
    [InlineData("1 + 2 * -3", -5.0)]
    [InlineData("(x - 1) / 2 - 1 - 1", 0.0)]
    [InlineData("max(abs(-2), min(x, 1e1))", 5.0)]
    [InlineData("x >= 5 && !(side == 'right') || false", true)]
    [InlineData("if(x < 2, 'near', side)", "left")]
    public void Formulas_follow_the_usual_rules(string formula, object expected) =>
        Assert.Equal(expected, Formula.Evaluate(formula, new Dictionary<string, object> { ["x"] = 5.0, ["side"] = "left" }));

    [Theory]
    [InlineData("speed_kmh =", "sped_kmh =", ":14: ego.sped_kmh is not a known key; did you mean speed_kmh?")]
    [InlineData("\"=kmh\"", "\"=khm\"", ":14: ego.speed_kmh has a formula that names khm")]
    [InlineData("\"=kmh\"", "\"=kmh / 0\"", ":14: ego.speed_kmh is Infinity")]
    [InlineData("warn_time = 2", "warn_time = 20", ":12: box.forward.warn_time is 20")]
    [InlineData("notice_time", "notice_tme", ":12: box.forward.notice_tme is not a known key")]
    [InlineData("\"radar\"", "\"lidar\"", ":16: ego.faults.device is not fitted")]
    [InlineData(", change_lane = \"left\"", "", ":15: ego.do.speed is missing, as is every other action")]
    [InlineData("alert = \"forward\"", "alert = \"ahead\"", ":22: expect.alert cannot be \"ahead\"")]
    [InlineData("alert =", "alrt =", ":22: expect.alrt is not a known key; did you mean alert?")]
    [InlineData("[36, 72]", "[]", ":5: sweep.kmh must leave")]
    [InlineData("[36, 72]", "\"=kmh\"", "refers to itself")]
    [InlineData("runs = 2", "duration = 6", ":3: duration is on line 2 too; remove one")]
    [InlineData("[vehicle.lead]", "[ego]", ":17: [ego] is on line 13 too; join the two")]
    [InlineData("[[expect]]", "[[ego]]", ":21: ego is on line 13 too")]
    [InlineData("runs = 2", "runs =", "is not valid TOML")]
    [InlineData("runs = 2", "version = 2", "update Edge")]
    public void A_mistake_is_named_with_its_line(string right, string wrong, string message) =>
        Assert.Contains(
            message, Assert.Throws<InputException>(() => ScenarioFile.Parse(Swept.Replace(right, wrong), "swept.toml")).Message);

    [Fact]
    public void No_edit_of_a_scenario_does_worse_than_be_refused()
    {
        string[] junk = ["", "0", "-1", "nan", "[]", "{}", "[[1]]", "true", "\"=\"", "\"=(\"", "\"x\"", "1e99", "{ min = 1 }"];
        var values = System.Text.RegularExpressions.Regex.Matches(Swept, """(?<== )("[^"]*"|\d+|\[.*\]|\{[^}]*\})""");
        Gen.Select(Gen.Int[0, values.Count - 1], Gen.Int[0, junk.Length - 1]).ForEach((index, choice) =>
        {
            var edited = Swept.Remove(values[index].Index, values[index].Length).Insert(values[index].Index, junk[choice]);
            Assert.True(Record.Exception(() => ScenarioFile.Parse(edited, "edited.toml")) is null or InputException, edited);
        }, iter: 400, seed: "0000000000aa");
    }

    [Fact]
    public void No_cut_or_lost_letter_does_worse_than_be_refused() => Assert.All(
        Enumerable.Range(0, Swept.Length).SelectMany(i => new[] { Swept[..i], Swept.Remove(i, 1) }),
        edited =>
            Assert.True(Record.Exception(() => ScenarioFile.Parse(edited, "edited.toml")) is null or InputException, edited));

    [Fact]
    public void A_table_may_be_written_out_in_one_expectation_and_inline_in_the_next()
    {
        const string Text = """
            duration = 1
            [[expect]]
            topic = "ego"
            [expect.every]
            speed = 0
            [[expect]]
            topic = "lead"
            every = { gap = 1 }
            """;

        Assert.Equal(2, ScenarioFile.Parse(Text, "tables.toml").Cases.Single().Expectations.Count);
    }

    [Fact]
    public void The_manuals_example_passes()
    {
        var manual = File.ReadAllText(Path.Combine(Support.Repository.Root, "docs/bench.md"));
        var example = manual.Split("```toml")[1].Split("```")[0];

        Assert.All(ScenarioFile.Parse(example, "example.toml").Cases, run => Assert.True(Trial.Run(run).Passed));
    }

    [Fact]
    public void A_vehicle_is_there_between_its_places_and_acts_by_its_own_clock()
    {
        const string Text = """
            duration = 10
            ego = { speed = 10, along = -2.3 }
            vehicle.late = { enters = 30, leaves = 80, gap = 50, speed = 10, do = [{ at = 2, brake = 5 }] }
            """;
        var scene = new SceneRun(ScenarioFile.Parse(Text, "late.toml").Cases.Single().Scene);
        List<(double Time, double Gap)> seen = [];
        while (scene.Sense())
        {
            seen.AddRange(scene.Traffic.Ahead(scene.Ego.Vehicle) is { } late ? [(scene.Traffic.Time, late.Gap)] : []);
        }

        // From 5 s on it stops within 10 m, while the own car drives 30 m.
        Assert.Equal(3, seen[0].Time, 0.05);
        Assert.Equal(50, seen[0].Gap, 0.3);
        Assert.Equal(8, seen[^1].Time, 0.05);
        Assert.Equal(30, seen[^1].Gap, 0.6);
    }

    [Fact]
    public void A_file_saved_by_Windows_reads_the_same()
    {
        using var scratch = new Support.Scratch();
        var text = Swept.ReplaceLineEndings("\r\n");
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.Latin1 })
        {
            var scenario =
                Catalogue.Find([scratch.Write("SAVED.TOML", [.. encoding.Preamble, .. encoding.GetBytes(text)])]).Single();
            Assert.Equal(("Überholen", 8), (scenario.Description, scenario.Cases.Count));
        }
    }

    [Fact]
    public void Every_built_in_scenario_says_what_it_is_and_expects_something() => Assert.All(Catalogue.BuiltIn(), scenario =>
    {
        Assert.NotEmpty(scenario.Description);
        Assert.All(scenario.Cases, run => Assert.NotEmpty(run.Expectations));
    });
}
