using CsCheck;
using Edge.Algorithms.Numerics;
using Edge.Bench.Evidence;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Evidence;

public class PlainRuleTests
{
    private static readonly Gen<Slowing> Cars = Gen.Select(
        Gen.OneOf(Gen.Const(0.0), Gen.Double[0, 35]),
        Gen.OneOf(Gen.Const(0.0), Gen.Double[0, 9]),
        (speed, decel) => new Slowing(speed, decel));

    [Fact]
    public void The_least_gap_is_that_of_two_cars_driven_in_small_steps() =>
        Gen.Select(Cars, Cars, Gen.Double[0, 2], Gen.Double[2, 8]).ForEach(
            (own, lead, delay, braking) =>
            {
                const double Step = 1e-4;
                var (gap, least, speed, leadSpeed) = (20.0, 20.0, own.Speed, lead.Speed);
                for (var time = 0.0; speed > 0; time += Step)
                {
                    speed = Math.Max(speed - (time < delay ? own.Decel : braking) * Step, 0);
                    leadSpeed = Math.Max(leadSpeed - lead.Decel * Step, 0);
                    least = Math.Min(least, gap += (leadSpeed - speed) * Step);
                }

                Assert.Equal(least, LeastGap.Of(20, own, lead, delay, braking), 0.02);
            },
            "0000000000aa",
            iter: 300);

    [Fact]
    public void The_time_to_contact_is_when_stepped_rectangles_first_overlap()
    {
        var (random, reach, hits) = (new SeededRandom(1), new Vec2(4.6, 1.8), 0);
        for (var i = 0; i < 500; i++)
        {
            var apart = new Vec2(random.Uniform(-15, 15), random.Uniform(-5, 5));
            var velocity = new Vec2(random.Uniform(-4, 4), i % 10 == 0 ? 0 : random.Uniform(-1.5, 1.5));
            Vec2 At(int step) => apart + velocity * (step * 1e-3);
            var first = Enumerable.Range(0, 10_000)
                .FirstOrDefault(step => Math.Abs(At(step).X) < reach.X && Math.Abs(At(step).Y) < reach.Y);

            var contact = TrafficRules.TimeToContact(apart, velocity, reach);

            Assert.Equal(first > 0, contact?.Time < 9.999);
            if (first > 0)
            {
                hits++;
                Assert.Equal(first * 1e-3, contact.Value.Time, 1.1e-3);
                Assert.Equal(Math.Abs(At(first - 1).Y) >= reach.Y, contact.Value.IsSideways);
            }
        }

        Assert.InRange(hits, 50, 450);
    }
}
