using Edge.Algorithms.Collision;
using Edge.Algorithms.Driving;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Roads;

namespace Edge.Tests.Algorithms.Collision;

public class PathTests
{
    [Fact]
    public void A_turn_follows_its_circle_and_then_goes_straight_on()
    {
        var path = Predict(Arc(speed: 8, curvature: 0.1));
        Assert.All(path[..10], box => Assert.Equal(10, (box.Centre - new Vec2(0, 10)).Length, 0.05));
        Assert.Equal(Math.PI / 2, path[^1].Heading, 1e-9);
        Assert.InRange((path[^1].Centre - new Vec2(10, 10 + 24 - 5 * Math.PI)).Length, 0, 0.1);
    }

    [Fact]
    public void A_braking_car_stops_and_does_not_reverse() =>
        Assert.Equal(3, Predict(Arc(speed: 6, accel: -6))[^1].Centre.X, 1e-6);

    [Fact]
    public void A_lane_change_ends_straight_in_the_next_lane()
    {
        var path = Predict(Arc(speed: 20) with { Sideways = new(Distance: -3.5, Speed: -1, Duration: 2.8) });
        Assert.InRange((path[^1].Centre - new Vec2(60, -3.5)).Length, 0, 1e-6);
        Assert.Equal(0, path[^1].Heading);
        Assert.Equal((path[8].Centre - path[6].Centre).Angle, path[7].Heading, 0.002);
    }

    [Fact]
    public void Uncertainty_grows_and_more_along_the_path_than_across_it()
    {
        var path = Predict(Arc(speed: 20, heading: Math.PI / 2));
        Assert.All(path.Zip(path.Skip(1), (before, after) => (before, after)), step =>
        {
            Assert.True(step.after.Covariance.XX > step.before.Covariance.XX
                && step.after.HeadingSigma > step.before.HeadingSigma);
            Assert.True(step.after.Covariance.YY > step.after.Covariance.XX);
        });
    }

    [Theory]
    [InlineData(0.5, 0, 0)]
    [InlineData(0.5, 0.05, 0.5)]
    [InlineData(1, 0.2, 1)]
    [InlineData(2, 0.4, 1)]
    [InlineData(3, 0.15, 0.5)]
    public void The_template_asks_more_probability_of_a_later_collision(double time, double probability, double danger) =>
        Assert.Equal(danger, new DangerTemplate(Soon: 0.2, SoonTime: 1, Late: 0.6, NoticeShare: 0.25).Danger(time, probability),
            1e-9);

    private static Course Arc(double speed, double accel = 0, double curvature = 0, double heading = 0) =>
        Course.OnArc(new Arc(default, heading, curvature), HeldMotion.Expected(speed, accel));

    private static UncertainBox[] Predict(Course course)
    {
        var path = new PredictedPath();
        path.Predict(course, default, 4.5, 1.8);
        return [.. path.Boxes];
    }
}
