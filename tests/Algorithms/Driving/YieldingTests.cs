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

    // At 9 m/s, 2.25 m/s² stop a car within 18 m. From 50 km/h, 4.5 m/s² do so within 21 m.
    [Theory]
    [InlineData(9, 0, 30, false)]
    [InlineData(9, 0, 12, true)]
    [InlineData(9, -3.5, 12, false)]
    [InlineData(9, -1, 12, true)]
    [InlineData(13.9, 0, 30, false)]
    [InlineData(13.9, 0, 15, true)]
    [InlineData(1, 0, 0.1, false)]
    [InlineData(9, 0, -1, true)]
    [InlineData(9, 0, double.PositiveInfinity, false)]
    public void A_driver_runs_a_line_who_is_later_than_real_ones_and_does_not_brake_enough(
        double speed, double accel, double distance, bool runs) =>
        Assert.Equal(runs ? 1 : 0, Yielding.Runs(speed, accel, distance, hardBraking: 4.5), 0.02);

    [Theory]
    [InlineData(1, 0, 2.5, false)]
    [InlineData(1, 1.5, 2.5, true)]
    [InlineData(0.2, 1.5, 2.5, false)]
    [InlineData(3, 0, 2.5, true)]
    [InlineData(3, 1.5, 8, false)]
    public void Pulling_away_counts_as_going_but_creeping_does_not(double speed, double accel, double least, bool goes) =>
        Assert.Equal(goes, Yielding.Reaches(speed, accel, least));
}
