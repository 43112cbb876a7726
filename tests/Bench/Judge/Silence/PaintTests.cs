using Edge.Algorithms;
using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Bench.Lanes;
using Edge.Bench.Silence;
using Edge.Bench.Simulation;
using Edge.Bench.Sumo;

namespace Edge.Tests.Bench.Silence;

/// <summary>Straight roads along x, with lanes of 3.2 m.</summary>
public class PaintTests
{
    private static readonly CameraModel Level = new() { PitchDeg = 0, YawDeg = 0 };

    [Fact]
    public void Lanes_have_solid_edges_and_dashes_between_them_and_junctions_have_nothing()
    {
        var paint = Paint(Way("primary", 0, 100, 0, 3.2), Way("", 100, 120, 0, 3.2) with { IsInJunction = true });

        Assert.Equal([(-1.6, false), (1.6, true), (4.8, false)], Lines(paint));
        Assert.All(paint.SelectMany(line => line.Points), point => Assert.InRange(point.X, 0, 100.001));
    }

    [Fact]
    public void A_two_way_road_has_one_centre_line_and_a_side_street_none()
    {
        Assert.Equal(
            [(-1.6, false), (1.6, true), (4.8, false)], Lines(Paint(Way("tertiary", 0, 100, 0), Way("tertiary", 100, 0, 3.2))));
        Assert.Empty(Paint(Way("residential", 0, 100, 0), Way("residential", 100, 0, 3.2)));
    }

    [Fact]
    public void No_line_runs_down_another_roads_lane() =>
        Assert.Equal([(-3.2, false), (1.6, false)], Lines(Paint(Way("trunk", 0, 100, 0), Way("trunk_link", 0, 100, -1.6))));

    [Fact]
    public void A_slip_road_leaves_no_stub_of_paint_on_the_road_that_it_leaves()
    {
        var slip = new NetworkLane(Route.Through([new Vec2(20, 0), new Vec2(220, -10)]), 3.2);

        var paint = Paint(Way("trunk", 0, 300, 0), new NetworkEdge("trunk_link", 13.9, [slip]));

        // Its left line comes out of the main lane's right side 64 m on. Only there may it be seen.
        Assert.DoesNotContain(paint.SelectMany(line => line.Points), point => point is { X: < 70, Y: > -1.59 and < 1.59 });
        Assert.Contains(paint.SelectMany(line => line.Points), point => point is { X: > 200, Y: > -8.5 and < -7 });
    }

    [Theory]
    [InlineData(10, 2.5)]
    [InlineData(67, -2.5)]
    public void The_camera_sees_each_dash_where_it_lies_from_either_end(double start, double step)
    {
        // From both ends, the dashes lie from 10 to 13 m, from 19 to 22 m and so on, and none is nearer.
        Vec2[] points = [.. Enumerable.Range(0, 25).Select(i => new Vec2(start + step * i, 1))];
        var picture = Photograph(new Scenery([], [new Marking(points, (3, 9))]));

        Assert.All([10.5, 12.5, 20.5], ahead => Assert.InRange(ToneAt(picture, ahead, 1), 140, 255));
        Assert.All([5, 8, 9.5, 14, 17.5], ahead => Assert.InRange(ToneAt(picture, ahead, 1), 0, 100));
    }

    [Fact]
    public void The_camera_sees_a_parked_car_in_front_of_the_paint()
    {
        var line = new Marking([.. Enumerable.Range(0, 20).Select(i => new Vec2(2.5 * i, -2))]);
        var parked = new Fixture(0, FixtureKind.ParkedCar, new Outline(new Vec2(12, -2), new Vec2(1, 0), 4, 1.8));
        var picture = Photograph(new Scenery([parked], [line]));

        Assert.InRange(ToneAt(picture, 8, -2), 140, 255);
        Assert.InRange(ToneAt(picture, 12, -2), 0, 60);
    }

    [Theory]
    [InlineData(3.2, "left")]
    [InlineData(-1.5, "right")]
    public void Crossing_a_line_without_the_indicator_is_warned_of_rightly(double shift, string side)
    {
        var warning = Assert.Single(Drive(shift, Side.None));

        Assert.Equal(("lane_departure", side), (warning.Onset.Kind, warning.Onset.Side));
        Assert.Equal(("unindicated", false), (warning.Crossing, warning.IsFalse));
    }

    [Fact]
    public void An_indicated_lane_change_is_silent() => Assert.Empty(Drive(3.2, Side.Left));

    [Fact]
    public void A_warning_before_an_indicated_crossing_or_none_is_false()
    {
        const string Early = "[lane_departure]\nwarn_time = 2\n";

        var indicatedLate = Assert.Single(Drive(3.2, Side.Left, indicatesAtWarning: true, Early));
        var stayedInside = Assert.Single(Drive(0.5, Side.None, config: Early));

        Assert.Equal(("indicated", true), (indicatedLate.Crossing, indicatedLate.IsFalse));
        Assert.Equal(("none", true), (stayedInside.Crossing, stayedInside.IsFalse));
    }

    private static NetworkEdge Way(string kind, double from, double to, params double[] lanes) =>
        new(kind, 13.9, [.. lanes.Select(y => new NetworkLane(Route.Through([new Vec2(from, y), new Vec2(to, y)]), 3.2))]);

    private static List<Marking> Paint(params NetworkEdge[] edges) => RoadPaint.Of(new Network(edges));

    private static IEnumerable<(double Y, bool IsDashed)> Lines(List<Marking> paint) =>
        paint.Select(line => (Math.Round(line.Points.Average(point => point.Y), 3), line.Dashes is not null)).Order();

    /// <summary>From a level camera above the origin, looking east.</summary>
    private static byte[] Photograph(Scenery scenery)
    {
        var run = new SceneRun(new Scene("", 1) { Scenery = scenery, Vehicles = [new VehiclePlan("ego") { Along = -0.5 }] });
        return new RoadView(Level, run.Traffic["ego"], run.Traffic, new SeededRandom(1)).Paint().Bytes.ToArray();
    }

    /// <summary>The brightest of the three pixels at which a pinhole shows this place on the road.</summary>
    private static int ToneAt(byte[] picture, double ahead, double left)
    {
        var lens = Lens.Pinhole(640, 360);
        var row = (int)Math.Round(lens.Centre.Y + lens.Focal.Y * Level.MountHeight / ahead);
        var column = (int)Math.Round(lens.Centre.X - lens.Focal.X * left / ahead);
        return picture[(row * 640 + column - 1)..(row * 640 + column + 2)].Max();
    }

    /// <summary>At 20 m/s in the right lane of two, moving over at 0.5 m/s from 14 s on.</summary>
    private static IReadOnlyList<TownWarning> Drive(
        double shift, Side indicator, bool indicatesAtWarning = false, string config = "")
    {
        var ego = new VehiclePlan("ego")
        {
            Driver = null,
            Box = new BoxPlan { Config = config },
            Devices = [new ChassisModel().Plan(), new CameraModel { Width = 320, FramesPerSecond = 15 }.Plan()],
        };
        var scenery = new Scenery([], Paint(Way("trunk", -10, 600, 0, 3.2)));
        var run = new SceneRun(new Scene("", 23) { Scenery = scenery, Vehicles = [ego] });
        var (car, watch) = (run.Ego.Vehicle, new WarningWatch(run.Ego));
        var (y, sideways) = (0.0, 0.0);
        do
        {
            var time = run.Traffic.Time + Traffic.Step;
            var wished = time > 14 && Math.Abs(y) < Math.Abs(shift) - 0.15 ? Math.Sign(shift) * 0.5 : 0;
            sideways += Math.Clamp(wished - sideways, -Traffic.Step, Traffic.Step);
            y += sideways * Traffic.Step;
            car.Place(new Vec2(20 * time, y), sideways / 20, 20);
            car.Indicator = (indicatesAtWarning ? watch.Warnings.Count > 0 : time > 13) ? indicator : Side.None;
            watch.Observe();
        }
        while (run.Step());

        return watch.Warnings;
    }
}
