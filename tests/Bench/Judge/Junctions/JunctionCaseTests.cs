using Edge.Algorithms.Numerics;
using Edge.Bench.Junctions;
using Edge.Bench.Simulation;
using Edge.Drivers.Files;
using Edge.Tests.Algorithms.Maps;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Junctions;

public class JunctionCaseTests
{
    private const int CasesOfEachKind = 6;
    private const double OneStep = 0.35; // m, at the highest speed

    private static readonly JunctionCases InTown = new(TestGround.Town());

    [Theory]
    [InlineData("OwnRunsSign")]
    [InlineData("OwnPullsOut")]
    [InlineData("OtherRunsSign")]
    public void A_crash_case_crashes_with_its_box_aboard_unless_the_driver_brakes_by_the_deadline(string kind)
    {
        foreach (var drawn in Draw(kind))
        {
            var deadline = drawn.Deadline!.Value;
            var (inTime, tooLate) = (Braking(drawn, deadline - 0.01), Braking(drawn, deadline + 0.2));

            Assert.InRange(new SceneRun(drawn.Scene).Finish().Traffic.Crash!.Time, deadline, drawn.Scene.Duration);
            Assert.Null(inTime.Traffic.Crash);
            Assert.Equal(drawn.Zone, Front(inTime), OneStep);
            Assert.True(Front(tooLate) > drawn.Zone, drawn.Description);
        }

        static double Front(SceneRun run) => run.Ego.Vehicle.Along + run.Ego.Vehicle.Length / 2;
    }

    [Theory]
    [InlineData("OwnStops")]
    [InlineData("OtherStops")]
    [InlineData("AllWayStop")]
    public void In_a_harmless_case_the_cars_come_close_and_the_own_one_drives_on_untouched(string kind)
    {
        foreach (var drawn in Draw(kind))
        {
            var run = Drive(drawn.Scene with { Duration = drawn.Scene.Duration + 4 });

            Assert.Null(drawn.Deadline);
            Assert.InRange(run.Ego.Vehicle.LeastClearance, 0, 15);
            Assert.True(run.Ego.Vehicle.Speed > 0, drawn.Description);
        }
    }

    [Fact]
    public void A_map_without_an_all_way_stop_says_so()
    {
        var cases = new JunctionCases(new TestGround(new Crossroads(SouthNorth: "highway=primary").Compile(), Noise: 1));

        var error = Assert.Throws<InputException>(() => cases.Draw(JunctionKind.AllWayStop, new SeededRandom(1)));

        Assert.Contains("all-way-stop", error.Message);
    }

    // The own car has 33 m to the other's side at 10 m/s: 3.3 s, less 0.71 s for braking. That falls to 1.5 s after 1.09 s.
    [Theory]
    [InlineData(0, 2 + 1.09)]
    [InlineData(30, null)]
    [InlineData(-30, null)]
    public void The_plain_rule_warns_of_a_car_that_will_be_at_the_crossing_at_the_same_time(double headStart, double? warned)
    {
        var ground = TestGround.Town() with { Noise = 0 };
        var own = new VehiclePlan("ego") { Along = -2.3 - 20, Speed = 10 };
        var north = Route.Of(new Vec2(33 + 1.85 / 2, -55), Math.PI / 2, [new Stretch(200)]);
        var other = new VehiclePlan("other") { Route = north, Along = headStart, Speed = 10, Devices = [ground.Radio()] };
        var run = new SceneRun(ground.Scene("crossing", 5, seed: 1, ground.WithBox(own, ground.Radio()), other));
        var rule = new PlainCrossingRule();

        while (run.Step())
        {
            rule.Watch(run.Ego.Loop.World, run.Traffic.Time);
        }

        Assert.Equal(warned ?? -1, rule.WarnedAt(1.5) ?? -1, 0.1);
        Assert.Equal(warned + 1 ?? -1, rule.WarnedAt(0.5) ?? -1, 0.1);
    }

    [Fact]
    public void The_plain_turn_rule_gets_the_speed_at_the_line_from_what_the_box_knows()
    {
        var (cases, random) = (new TurnCases(TestGround.Town() with { Noise = 0 }), new SeededRandom(1));
        for (var i = 0; i < CasesOfEachKind; i++)
        {
            var drawn = cases.Draw(random);
            var run = new SceneRun(drawn.Scene with { Duration = drawn.Moment }).Finish();

            var car = run.Ego.Vehicle;
            var toLine = drawn.Line - car.Along - car.Length / 2;
            var atLine = Math.Sqrt(car.Speed * car.Speed + 2 * car.Accel * toLine);
            Assert.Equal(1.5, (toLine - car.Speed * car.Speed / 14) / car.Speed, 0.03);
            Assert.Equal(atLine, PlainTurnRule.SpeedAtLine(run.Ego.Loop.World)!.Value, 0.7);
        }
    }

    [Theory]
    [InlineData("cross-traffic")]
    [InlineData("turn-intent")]
    public void An_evaluation_gives_the_same_lines_on_one_core_as_on_four(string function)
    {
        var (one, four) = (OnCores(1), OnCores(4));

        Assert.NotEmpty(one);
        Assert.Equal(one, four);

        List<string> OnCores(int cores) => Programs
            .Run("env", [$"DOTNET_PROCESSOR_COUNT={cores}", Programs.BenchPath, "evaluate", function, "--approaches", "8"])
            .Lines().ConvertAll(line => line.GetRawText());
    }

    private static IEnumerable<JunctionCase> Draw(string kind) =>
        Enumerable.Range(1, CasesOfEachKind).Select(seed => InTown.Draw(Enum.Parse<JunctionKind>(kind), new SeededRandom(seed)));

    private static SceneRun Braking(JunctionCase drawn, double time)
    {
        var own = drawn.Scene.Vehicles[0];
        var braking = own with { Cues = [.. own.Cues, Cue.At(time, driver => driver.Brake(7))] };
        var other = drawn.Scene.Vehicles[1];
        return Drive(drawn.Scene with { Duration = time + 4, EndsAtCrash = false, Vehicles = [braking, other] });
    }

    /// <summary>Without the loop, which these drivers do not heed.</summary>
    private static SceneRun Drive(Scene scene)
    {
        var run = new SceneRun(scene);
        while (run.Sense())
        {
        }

        return run;
    }
}
