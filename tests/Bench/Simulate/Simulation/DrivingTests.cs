using CsCheck;
using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;
using Edge.Drivers.Hmi;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Simulation;

public class DrivingTests
{
    private static readonly VehiclePlan Car = new("car") { Speed = 20 };

    [Fact]
    public void A_place_on_a_route_is_found_again()
    {
        var route = Route.Of(new Vec2(3, 4), 1, [new Stretch(50), new Stretch(100, 1 / 60.0), new Stretch(80, -1 / 40.0)]);
        Gen.Select(Gen.Double[-20, 250], Gen.Double[-8, 8]).ForEach((along, offset) =>
        {
            var found = route.Locate(route.At(along).Beside(offset));
            Assert.Equal(along, found.Along, 0.02);
            Assert.Equal(offset, found.Offset, 0.01);
        }, seed: "0000000000aa");
    }

    [Fact]
    public void A_corner_is_rounded_to_a_quarter_circle() =>
        Assert.Equal(
            90 + 5 * Math.PI + 40,
            Route.Through([new(0, 0), new(100, 0), new(100, 0), new(100, 50)], cornerRadius: 10).Length,
            1e-9);

    [Fact]
    public void A_driver_slows_for_a_corner_and_stays_on_the_path()
    {
        var run = new SceneRun(
            new Scene("", 25) { Vehicles = [Car with { Route = Route.Through([new(0, 0), new(200, 0), new(200, 200)]) }] });
        var car = run.Traffic["car"];
        while (run.Step())
        {
            Assert.InRange(car.YawRate * car.Speed, -3.6, 3.6);
            Assert.InRange(car.Offset, -0.6, 0.6);
        }

        Assert.Equal(Math.PI / 2, car.Yaw, 0.01);
    }

    [Fact]
    public void A_lane_change_ends_in_the_next_lane() =>
        Assert.Equal(3.5, After(8, Car with { Cues = [Cue.At(1, driver => driver.ChangeLane(Side.Left))] }).Position.Y, 0.02);

    [Fact]
    public void A_drift_has_its_lateral_speed() =>
        Assert.Equal(-0.3, After(4, Car with { Cues = [Cue.At(0, driver => driver.Drift(-2, 0.3))] }).Velocity.Y, 0.005);

    [Fact]
    public void A_stop_ends_with_the_front_at_its_place() =>
        Assert.Equal(150, After(20, Car with { Cues = [Cue.At(0, driver => driver.StopAt(150, 2))] }).Front.X, 0.05);

    [Fact]
    public void A_follower_settles_at_its_headway()
    {
        var lead = new VehiclePlan("lead") { Along = 100, Speed = 15 };
        var car = After(90, Car with { Driver = new DriverStyle { Headway = 2 } }, lead);

        Assert.Equal(2.5 + 2 * 15, 100 + 15 * 90 - car.Position.X - 4.6, 0.3);
    }

    [Theory]
    [InlineData(nameof(Response.Brake), 5, 20 * (1 + 1.2) + 20 * 20 / 18.0, 0)]
    [InlineData(nameof(Response.Advice), 5, 200, 0)]
    [InlineData(nameof(Response.Advice), 50, 200, 3.5)]
    [InlineData(nameof(Response.None), 50, 200, 0)]
    public void A_driver_answers_the_buzzer_after_the_reaction_time(string response, int beepCycles, double x, double y)
    {
        var run = new SceneRun(
            new Scene("", 10) { Vehicles = [Car with { Driver = new DriverStyle { React = Enum.Parse<Response>(response) } }] });
        var car = run.Traffic["car"];
        for (var cycle = 0; run.Sense(); cycle++)
        {
            car.Driver.See(cycle < 5 || (cycle >= 50 && cycle < 50 + beepCycles) ? Lamps.Buzzer | Lamps.Left : Lamps.Off);
        }

        Assert.Equal(x, car.Position.X, 0.3);
        Assert.Equal(y, car.Position.Y, 0.05);
    }

    [Fact]
    public void The_true_time_to_collision_is_when_the_crash_comes() => Gen.Select(Gen.Double[0, 18], Gen.Double[0.5, 8])
        .ForEach((speed, decel) =>
    {
        var lead = new VehiclePlan("lead") { Along = 40, Speed = speed, Cues = [Cue.At(0, driver => driver.Brake(decel))] };
        var run = new SceneRun(new Scene("", 30) { Vehicles = [Car with { Box = new BoxPlan() }, lead] });
        run.Sense();
        run.Sense();
        var foretold = run.Traffic.Time + Truth.Of(run.Ego.Vehicle, run.Traffic)["ttc"];
        while (run.Sense())
        {
        }

        Assert.Equal(foretold, run.Traffic.Crash.Time, 0.03);
    }, iter: 30, seed: "0000000000aa");

    [Fact]
    public void A_vehicle_that_is_moved_from_outside_gets_its_box_and_its_yaw_rate()
    {
        var run = new SceneRun(new Scene("", 5) { Sources = [() => new Circling()] }).Finish();

        Assert.Equal(0.1, run.Ego.Rows("ego")[0].Number("yaw_rate"), 0.015);
    }

    private static Vehicle After(double seconds, params VehiclePlan[] vehicles) =>
        new SceneRun(new Scene("", seconds) { Vehicles = vehicles }).Finish().Traffic["car"];

    private sealed class Circling : ITrafficSource
    {
        private Vehicle _car;

        public void Step(Traffic traffic)
        {
            _car ??= traffic.Add(new VehiclePlan("car") { Driver = null, Box = new BoxPlan(), Devices = DevicePlan.Rav4() });
            _car.Place(Vec2.FromAngle(0.1 * traffic.Time) * 100, 0.1 * traffic.Time + Math.PI / 2, 10);
        }
    }
}
