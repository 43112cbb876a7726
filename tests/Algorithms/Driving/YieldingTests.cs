using Edge.Algorithms.Driving;

namespace Edge.Tests.Algorithms.Driving;

public class YieldingTests
{
    /// <summary>The quantiles of the hardest braking in 506 real approaches to a stop sign.</summary>
    [Theory]
    [InlineData(1.6, 0.95)]
    [InlineData(2.0, 0.75)]
    [InlineData(2.4, 0.5)]
    [InlineData(2.9, 0.25)]
    [InlineData(3.7, 0.05)]
    public void A_stop_is_as_likely_as_real_ones_are_that_hard(double braking, double harder) =>
        Assert.Equal(harder, Yielding.Likelihood(10, 0, 10 * 10 / (2 * braking)), 0.025);

    [Theory]
    [InlineData(-1, 0)]
    [InlineData(0, 0)]
    [InlineData(double.PositiveInfinity, 1)]
    public void Nobody_stops_before_a_place_behind_and_anyone_can_before_none(double distance, double likelihood) =>
        Assert.Equal(likelihood, Yielding.Likelihood(10, 0, distance), 1e-6);
}
