using Edge.Bench.Scenarios;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Scenarios;

/// <summary>A check that could not have failed gets a remark, and one that could gets none.</summary>
public sealed class RemarkTests
{
    private const string Camera = "ego.camera.width = 320", Radio = "ego.radio = {}", Map = "box.map.file = 'road.osm'";
    private const string Lead = "vehicle.lead = { gap = 80, speed = 20 }";

    private static readonly Dictionary<string, byte[]> Files = new()
    {
        ["road.osm"] = File.ReadAllBytes(Path.Combine(Repository.Root, "hil/scenarios/cooperation/country-road.osm")),
    };

    [Theory]
    [InlineData("lane_departure", "", Camera, "the car has no camera")]
    [InlineData("lane_departure", $"{Camera}\nbox.lane_departure.enabled = false", Camera, "lane_departure.enabled is false")]
    [InlineData("forward", "ego.radar.fitted = false", "", "the car has no radar")]
    [InlineData("forward", "ego.can.fitted = false", "", "the car has no can")]
    [InlineData("forward", "box.forward.enabled = false", "", "forward.enabled is false")]
    [InlineData("side", "ego.radar.fitted = false", $"ego.radar.fitted = false\n{Radio}", "no radar, and the car has no radio")]
    [InlineData("cross_traffic", Radio, $"{Radio}\n{Map}", "the box has no map")]
    [InlineData("cross_traffic", $"{Map}\nego.gnss.fitted = false", Map, "the car has no gnss")]
    [InlineData("crash_risk", "box.risk.enabled = false", "", "risk.enabled is false")]
    [InlineData("hazard", "", Radio, "the car has no radio")]
    [InlineData("cooperative", "ego.radio.group = true", "ego.radio.group = true\nbox.group.id = 1", "no group.id")]
    public void Silence_of_a_function_that_cannot_speak(string kind, string blind, string able, string reason)
    {
        string[] checks = [$"silent = 'notice', kinds = ['{kind}']", $"alert = '{kind}', count = 0"];

        Assert.All(checks, check =>
        {
            Assert.Matches($"{kind}.* in line 3 could not have failed: .*{reason}", Assert.Single(Remarks(check, blind)));
            Assert.Empty(Remarks(check, able));
        });
    }

    [Theory]
    [InlineData("silent = 'warning'", "ego.radar.fitted = false", "", "every warning of the box is off")]
    [InlineData("signals = 0", "ego.radar.fitted = false", "", "every warning of the box is off")]
    [InlineData("lamp = 'buzzer', lit = 'never', from = 1", "ego.radar.fitted = false", "", "every warning of the box is off")]
    [InlineData("topic = 'neighbours', count = 0", "", Radio, "the car has no radio")]
    [InlineData("topic = 'lead', count = { min = 0 }, every.gap = { min = 2 }", "", Lead, "no row to judge")]
    [InlineData("crash = false", "", Lead, "there is no other vehicle")]
    public void Any_other_check_that_the_scene_cannot_break(string check, string blind, string able, string reason)
    {
        Assert.Contains(reason, Assert.Single(Remarks(check, blind)));
        Assert.Empty(Remarks(check, able));
    }

    [Theory]
    [InlineData("silent = 'warning', kinds = ['fault']", "a fault is never a warning")]
    [InlineData("alert = 'forward', count = { min = 0 }", "its count allows any number")]
    [InlineData("silent = 'notice', from = 1.001, until = 1.002", "no cycle lies between")]
    public void A_check_that_no_scene_can_break(string check, string reason) =>
        Assert.Contains(reason, Assert.Single(Remarks(check, "")));

    [Theory]
    [InlineData("ego.do = [{ at = 1, wander = 0 }, { at = X, button = true }]", "ego's action { at, button } in line 4 never")]
    [InlineData("vehicle.car = { lane = 1, gap = 50, leaves = 39, do = [{ at = X, speed = 9 }] }", "car's action { at, speed }")]
    [InlineData("vehicle.car = { gap = 90, enters = '=20 * X' }", "car never entered")]
    [InlineData("ego.faults = [{ device = 'gnss', kind = 'drop', from = X }]", "the fault of ego's gnss from 3 s never fired")]
    public void What_was_scripted_for_too_late(string script, string remark)
    {
        Assert.Contains(remark, Assert.Single(Remarks("topic = 'ego'", script.Replace("X", "3"))));
        Assert.Empty(Remarks("topic = 'ego'", script.Replace("X", "1")));
    }

    [Fact]
    public void The_remark_is_printed_once_and_the_scene_still_passes()
    {
        using var scratch = new Scratch();
        var scene = scratch.Write("blind.toml", Scene("silent = 'notice', kinds = ['lane_departure']", "sweep.v = [1, 2]"));

        var outcome = Programs.Bench("sim", scene, "--seeds", "3", "--junit", scratch["junit.xml"]).Succeeded();

        const string Remark = "silence of lane_departure in line 3 could not have failed: the car has no camera";
        Assert.Equal($"Remark: {scratch["blind"]} v=1 (and 1 more): {Remark}\n", outcome.Error);
        Assert.Contains("pass (remark)", outcome.Output);
        Assert.Contains(Remark, File.ReadAllText(scratch["junit.xml"]));
    }

    private static string Scene(string check, string more) => $"duration = 2\nego.speed = 20\nexpect = [{{ {check} }}]\n{more}";

    private static IReadOnlyList<string> Remarks(string check, string more)
    {
        var verdict = Trial.Run(ScenarioFile.Parse(Scene(check, more), "scene.toml", files: Files).Cases.Single());
        Assert.Empty(verdict.Failures);
        return verdict.Remarks;
    }
}
