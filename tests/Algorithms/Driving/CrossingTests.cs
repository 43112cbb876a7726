using Edge.Algorithms.Driving;
using Edge.Algorithms.Numerics;

namespace Edge.Tests.Algorithms.Driving;

public class CrossingTests
{
    private const double HalfWidth = 0.92, Sigma = 0.15;

    [Theory]
    [InlineData(1.8, -1.39, 1.3, true)] // a walker, 1.3 s from the middle of the car
    [InlineData(5.4, -4.17, 1.3, true)] // the same by bicycle
    [InlineData(3, -1.39, 2.2, false)] // can still stop at the kerb
    [InlineData(1, -1.39, 2.5, false)] // will be across
    [InlineData(2.2, -1.39, 0.2, false)] // comes after the front has passed
    [InlineData(1.8, 1.39, 1.3, false)] // walks away
    public void Only_whoever_will_be_in_front_and_cannot_stop_short_is_in_the_way(
        double apart, double speed, double arrival, bool isInTheWay) =>
        Assert.Equal(isInTheWay, Crossing.InTheWay(apart, speed, Sigma, HalfWidth, arrival) > 0.5);

    [Fact]
    public void Both_sides_are_alike()
    {
        var random = new SeededRandom(4);
        for (var i = 0; i < 500; i++)
        {
            var (apart, speed, arrival) = (random.Uniform(-8, 8), random.Uniform(-6, 6), random.Uniform(0, 3));
            var odds = Crossing.InTheWay(apart, speed, Sigma, HalfWidth, arrival);
            Assert.InRange(odds, 0, 1);
            Assert.Equal(odds, Crossing.InTheWay(-apart, -speed, Sigma, HalfWidth, arrival));
        }
    }
}
