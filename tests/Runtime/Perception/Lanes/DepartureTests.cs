using Edge.Algorithms;
using Edge.Algorithms.Lanes;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Warnings;

namespace Edge.Tests.Runtime.Lanes;

/// <summary>The warning alone. From 2 s on the car drifts left at 0.4 m/s, and its tyre meets the paint at 4 s.</summary>
public class DepartureTests
{
    [Fact]
    public void It_comes_half_a_second_before_the_line_and_once()
    {
        var warned = Drift();

        Assert.InRange(warned[0], 3.5, 3.6);
        Assert.Equal(1.5, warned[^1] - warned[0], 1.1 * Cadence.Period);
    }

    [Theory]
    [InlineData(0.1, false)]
    [InlineData(3.0, false)]
    [InlineData(-0.6, true)]
    public void The_indicator_silences_an_excursion_that_begins_within_four_seconds(double offAt, bool warns) =>
        Assert.Equal(warns, Drift(indicatorUntil: offAt).Count > 0);

    [Fact]
    public void It_is_quiet_in_town_and_towards_a_line_that_is_only_guessed()
    {
        Assert.Empty(Drift(speed: 50 / 3.6));
        Assert.Empty(Drift(left: LineType.None));
        Assert.NotEmpty(Drift(speed: 60 / 3.6));
    }

    private static List<double> Drift(double speed = 20, double indicatorUntil = -10, LineType left = LineType.Solid)
    {
        var setup = new LoopSetup(new SetupChoice(default));
        var (world, warning) = (setup.NewWorld(), new LaneDepartureWarning(setup.Settings.LaneDeparture));
        List<double> warned = [];
        for (var cycle = -100; cycle < 400; cycle++)
        {
            var time = cycle * Cadence.Period;
            world.BeginCycle(cycle * Cadence.PeriodNs);
            world.Ego = new Ego { HasSpeed = true, Speed = speed, Indicator = time < indicatorUntil ? Side.Left : Side.None };
            world.Lane = new Lane(
                0.4 * Math.Max(time - 2, 0), 0, 0, Width: world.Vehicle.Width + 0.12 + 2 * 0.8, Confidence: 0.45)
            {
                LateralSpeed = time > 2 ? 0.4 : 0,
                Left = left,
                Right = LineType.Solid,
            };
            warned.AddRange(warning.Assess(world) is { Side: Side.Left } ? [time] : []);
        }

        return warned;
    }
}
