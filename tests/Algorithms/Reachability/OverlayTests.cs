using Edge.Algorithms.Collision;
using Edge.Algorithms.Driving;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Reachability;

namespace Edge.Tests.Algorithms.Reachability;

public class OverlayTests
{
    private const double OwnSpeed = 12, OtherSpeed = 10, Meeting = 2.5;
    private const int Drivers = 1500;

    private static readonly Footprint Car = new(4.5, 1.8, LateralSigma: 0);

    // The own car drives along x. The other's path crosses that line, and its centre gets there some seconds after the own one.
    [Theory]
    [InlineData(90, 0)]
    [InlineData(90, 0.6)]
    [InlineData(90, -0.7)]
    [InlineData(-90, 1.2)]
    [InlineData(135, 0.5)]
    [InlineData(180, 0)]
    [InlineData(180, 2.6)]
    public void The_probability_of_a_crash_is_that_of_simulated_drivers(double angleDeg, double later)
    {
        var direction = Vec2.FromAngle(angleDeg * Math.PI / 180);
        var path = Straight(
            new Vec2(OwnSpeed * Meeting, 0) - direction * (OtherSpeed * (Meeting + later) - Car.Length / 2), direction);
        var (random, forecast, crashes) = (new SeededRandom(1), new Forecast(PerSpan.Count, 128) { Origin = -20, Cell = 1 }, 0);
        forecast.Speeds.Fill(OtherSpeed);
        for (var driver = 0; driver < Drivers; driver++)
        {
            var (start, motion, crashed) = (random.Normal(2), HeldMotion.Lasting(OtherSpeed, random.Normal(0.6)), false);
            for (var tick = 0; tick < 200; tick++)
            {
                var time = (tick + 0.5) * 0.02;
                var front = start + motion.DistanceAt(time);
                forecast.During(tick / 25)[(int)(front + 20)] += 1f / (25 * Drivers);
                crashed |= OwnAt(time).Overlaps(
                    new Rectangle(path.At(front - Car.Length / 2), direction, Car.Length / 2, Car.Width / 2));
            }

            crashes += crashed ? 1 : 0;
        }

        var overlay = new Overlay();
        Assert.NotNull(overlay.Lay(Plan(), path, Car));
        var spans = overlay.Crashes(forecast, timeSigma: 0);
        Assert.Equal(crashes / (double)Drivers, spans[..].ToArray().Sum(), 0.15);
    }

    [Fact]
    public void A_car_in_the_oncoming_lane_shares_no_ground_with_the_plan() =>
        Assert.Null(new Overlay().Lay(Plan(), Straight(new Vec2(60, 3), new Vec2(-1, 0)), Car with { LateralSigma = 0.25 }));

    [Fact]
    public void A_crash_has_no_probability_before_the_other_can_be_there()
    {
        // 100 m apart and closing at 22 m/s, they meet after 3.1 s if the other speeds up at 7 m/s²,
        // and after 4.4 s if it does not.
        var forecaster = new Forecaster(ReachTableTests.Shipped, PerSpan.Count);
        var (forecast, overlay) = (forecaster.NewForecast(), new Overlay());
        forecaster.Predict(new Mover(ReachTableTests.Shipped.Car, 0, 0.3, OtherSpeed, 0), default, forecast);
        overlay.Lay(Plan(), Straight(new Vec2(100, 0), new Vec2(-1, 0)), Car);
        var crashes = overlay.Crashes(forecast, 0);
        var spans = crashes[..].ToArray();
        Assert.All(spans[..5], span => Assert.Equal(0, span));
        Assert.InRange(spans[7], 1e-9, 0.05);
    }

    private static Rectangle OwnAt(double time) => new(new Vec2(OwnSpeed * time, 0), new Vec2(1, 0), 2.3, 0.9);

    private static Rectangle[] Plan() =>
        [.. Enumerable.Range(0, Overlay.Ticks).Select(tick => OwnAt((tick + 0.5) * Overlay.Tick))];

    private static SampledPath Straight(Vec2 start, Vec2 direction)
    {
        var path = new SampledPath { Length = 94 };
        Enumerable.Range(0, SampledPath.Count).Select(i => start + direction * (i * path.Spacing)).ToArray().CopyTo(path.Points);
        return path;
    }
}
