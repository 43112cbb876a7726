using Edge.Algorithms.Driving;
using Edge.Algorithms.Numerics;

namespace Edge.Tests.Algorithms.Following;

public class BrakeReserveTests
{
    private const double Step = 0.002;

    [Fact]
    public void Before_a_standing_car_it_is_the_room_beyond_the_stopping_distance() =>
        Assert.Equal((60 - 20.0 * 20 / (2 * 6)) / 20, BrakeReserve.Behind(60, (20, 0), default, 6), 0.001);

    [Fact]
    public void Braking_just_before_it_ends_avoids_the_crash_and_just_after_does_not()
    {
        var (random, finite) = (new SeededRandom(1), 0);
        for (var i = 0; i < 600; i++)
        {
            var (gap, braking) = (random.Uniform(1, 80), random.Uniform(4, 9));
            var own = (random.Uniform(0, 35), random.Chance(0.5) ? 0 : random.Uniform(-3, 0));
            var lead = (random.Uniform(0, 30), random.Chance(0.3) ? 0 : random.Uniform(-9, 0));

            var reserve = BrakeReserve.Behind(gap, own, lead, braking);

            finite += reserve is > 0 and < BrakeReserve.Horizon ? 1 : 0;
            Assert.False(reserve > 0.02 && Crashes(gap, own, lead, braking, Math.Min(reserve, BrakeReserve.Horizon) - 0.02));
            Assert.True(double.IsInfinity(reserve) || Crashes(gap, own, lead, braking, reserve + 0.02));
        }

        Assert.InRange(finite, 150, 600);
    }

    private static bool Crashes(
        double gap, (double Speed, double Accel) own, (double Speed, double Accel) lead, double braking, double onset)
    {
        var (speed, leadSpeed) = (own.Speed, lead.Speed);
        for (var time = 0.0; speed > 0 && gap > 0; time += Step)
        {
            speed = Math.Max(0, speed + (time < onset ? own.Accel : -braking) * Step);
            leadSpeed = Math.Max(0, leadSpeed + lead.Accel * Step);
            gap += (leadSpeed - speed) * Step;
        }

        return gap <= 0;
    }
}
