using Edge.Algorithms;
using Edge.Algorithms.Manoeuvres;
using Edge.Algorithms.Numerics;
using Edge.Bench.Training;
using static Edge.Tests.Runtime.Manoeuvres.Drives;

namespace Edge.Tests.Runtime.Manoeuvres;

public class RecogniserTests
{
    private static readonly ManoeuvreModel LaneChange = Model(ManoeuvreKind.LaneChange), Turn = Model(ManoeuvreKind.Turn);

    [Theory]
    [InlineData(1, 3, 10)]
    [InlineData(-1, 5, 25)]
    [InlineData(1, 8, 30)]
    [InlineData(-1, 6, 5)]
    [InlineData(1, 5, 2)]
    public void A_lane_change_is_one_event_before_the_line_at_any_rate(int side, double duration, double rate)
    {
        var report = Assert.Single(Tally.Reports(LaneChange, OnMotorway(time => Shift(time, 15.01, duration, side), rate: rate)));
        Assert.Equal((Side)side, report.Side);
        Assert.InRange(report.T, 15 - duration / 2, 14.8);
    }

    [Fact]
    public void A_sweep_over_two_lanes_is_two_events() =>
        Assert.Equal([Side.Left, Side.Left],
            Tally.Reports(LaneChange, OnMotorway(time => Shift(time, 15, 9, 2))).Select(one => one.Side));

    [Theory]
    [InlineData(0, 0.4)]
    [InlineData(0.8, 0.05)]
    public void Weaving_and_driving_off_centre_are_no_event(double offset, double weave) =>
        Assert.Empty(Tally.Reports(LaneChange, OnMotorway(time => offset + weave * Math.Sin(time))));

    [Fact]
    public void A_gap_suspends_the_models_and_the_jump_after_it_is_no_event()
    {
        var recogniser = new ManoeuvreRecogniser(LaneChange);
        foreach (var signals in OnMotorway(time => time < 12 ? -0.9 : 0.9))
        {
            var lost = signals.Time is > 10 and < 12;
            Assert.Equal(Side.None, recogniser.Observe(lost ? signals with { LaneOffset = null } : signals));
            Assert.Equal(signals.Time is > 10.55 and < 12,
                recogniser.Confidence(Side.Left) + recogniser.Confidence(Side.Right) == 0);
        }
    }

    [Fact]
    public void A_lane_change_in_a_gap_is_no_event_and_the_next_is_found()
    {
        var drive = OnMotorway(time => Shift(time, 10, 5) + Shift(time, 22, 5, -1));
        var report = Assert.Single(Tally.Reports(LaneChange, [.. drive.Where(signals => signals.Time is < 8 or > 12)]));
        Assert.Equal(Side.Right, report.Side);
    }

    [Fact]
    public void One_wild_offset_is_no_event() =>
        Assert.Empty(Tally.Reports(LaneChange, OnMotorway(time => Math.Abs(time - 10) < 0.01 ? 1.6 : 0)));

    [Fact]
    public void Nonsense_never_makes_a_confidence_that_is_no_probability()
    {
        var random = new SeededRandom(1);
        double?[] odd = [null, double.NaN, double.PositiveInfinity, 0, -1e9];
        double? Any(double sigma) => random.Chance(0.05) ? odd[random.Index(odd.Length)] : random.Normal(sigma);
        foreach (var recogniser in new ManoeuvreRecogniser[] { new(LaneChange), new(Turn) })
        {
            for (var (i, time) = (0, 0.0); i < 20_000; i++, time += random.Uniform(-0.05, 0.2))
            {
                recogniser.Observe(new Signals(time, 8 + Any(3), Any(0.1), Any(0.2), 3.5 + Any(0.1)) { LateralSpeed = Any(1) });
                Assert.InRange(recogniser.Confidence(Side.Left), 0, 1);
            }

            // Nor may it leave a trace in the running sums.
            Array.ForEach(Sample(10, 10, time => new Signals(1e4 + time, 20, 0, 0)), signals => recogniser.Observe(signals));
            Assert.InRange(recogniser.Confidence(Side.Left), 0, 0.1);
        }
    }

    [Theory]
    [InlineData(5, 10, 1)]
    [InlineData(3, -6, 1)]
    [InlineData(7, 18, 1)]
    [InlineData(14, 70, 0)]
    [InlineData(30, -350, 0)]
    [InlineData(0, 6, 0)]
    public void A_tight_curve_is_a_turn_but_not_a_bend_or_steering_at_a_standstill(double speed, double radius, int turns)
    {
        var drive =
            Sample(20, 25, time => new Signals(time, speed, Math.Clamp(Math.Min(time - 10, 15 - time), 0, 1) / radius, null));
        Assert.Equal(Enumerable.Repeat((Side)Math.Sign(radius), turns), Tally.Reports(Turn, drive).Select(report => report.Side));
    }

    [Fact]
    public void A_side_that_the_map_rules_out_gives_no_event()
    {
        var recogniser = new ManoeuvreRecogniser(LaneChange);
        var events = OnMotorway(time => Shift(time, 10, 5) + Shift(time, 22, 5, -1))
            .Select(signals => recogniser.Observe(signals, ruledOut: (Left: true, Right: false)));
        Assert.Equal([Side.Right], events.Where(side => side != Side.None).ToList());
    }
}
