using CsCheck;
using Edge.Algorithms.Cooperation.Bands;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Fleet;
using Edge.Tests.Support;

namespace Edge.Tests.Runtime.Cooperation;

public sealed class GroupCodecTests
{
    [Fact]
    public void The_longest_message_fits_and_keeps_every_value()
    {
        var (message, plan) = Longest();

        var (copy, copiedPlan) = Decode(Encode(message, plan));

        AssertSame(Fields(message, plan), Fields(copy, copiedPlan));
    }

    [Fact]
    public void Values_are_rounded_to_their_units_and_headings_wrapped()
    {
        var (message, plan) = Longest();
        message.Report.Sightings[7] =
            new Sighting(new(new Vec2(-290.123, 4.5), 3 * Math.PI / 2, 33.3, 12, 2.5) { Accel = -7 }, 0.4);

        var body = Decode(Encode(message, plan)).Message.Report.Sightings[7].Body;

        double[] numbers = [body.Centre.X, body.Centre.Y, body.Heading, body.Speed, body.Length, body.Accel];
        Assert.Equal([-290.12, 4.5, -1.5708, 33.3, 12, -7], numbers.Select(x => Math.Round(x, 4)));
    }

    [Fact]
    public void A_damaged_message_is_refused_or_reads_back_with_the_same_content()
    {
        var (original, originalPlan) = Longest();
        var whole = Encode(original, originalPlan);
        var (accepted, refused) = (0, 0);

        Gen.Select(Gen.Int[1, whole.Length - 1], Gen.Byte, Gen.Bool).ForEach(
            damage =>
            {
                var (place, value, isCut) = damage;
                byte[] bytes = [.. whole[..place], value, .. isCut ? [] : whole[(place + 1)..]];
                var plan = default(JointPlan);
                if (!GroupCodec.TryDecode(bytes, out var message, ref plan))
                {
                    refused++;
                    return;
                }

                accepted++;
                var again = Encode(message, plan);
                var (copy, copiedPlan) = Decode(again);
                Assert.Equal(bytes.Length, again.Length);
                AssertSame(Fields(message, plan), Fields(copy, copiedPlan));
            },
            seed: "0000000000aa",
            iter: 3000);

        Assert.True(accepted > 1000 && refused > 1000, $"{accepted} accepted, {refused} refused");
    }

    private static byte[] Encode(GroupMessage message, JointPlan plan) =>
        [.. GroupCodec.Encode(message, plan, new byte[GroupCodec.MaxLength])];

    private static (GroupMessage Message, JointPlan Plan) Decode(byte[] bytes)
    {
        var plan = default(JointPlan);
        Assert.True(GroupCodec.TryDecode(bytes, out var message, ref plan));
        return (message, plan);
    }

    /// <summary>Every list is full, and every value is a whole count of its unit that differs from its neighbours'.</summary>
    private static (GroupMessage Message, JointPlan Plan) Longest()
    {
        static Body Car(int i, Vec2 centre) => new(centre, 0.21 * i - 1.5, 10.25 + i, 4.11 + i, 1.52 + 0.1 * i)
        {
            Accel = 0.3 * i - 2.05,
            Curvature = 0.002 * i - 0.011,
        };

        var id = new PlanId(3, 1_790_000_003_540);
        var message = new GroupMessage
        {
            Sender = 9,
            StampMs = 1_790_000_003_777,
            Coordinator = 4,
            Tenure = 12.3,
            Plan = id,
            Stance = Stance.Committed,
            Report = new Report { IsPlaced = true, Place = new(48.4123456, -15.6543217), Sigma = 0.37, Car = Car(0, default) },
        };
        var plan = new JointPlan { Id = id, IsFeasible = true, TimeToCrash = 1.84, Origin = new(-33.1234567, 151.7654321) };
        (message.Invited.Count, message.Report.Sightings.Count, plan.Parts.Count) = (7, 8, JointPlan.MostCars);
        for (var i = 0; i < message.Invited.Count; i++)
        {
            message.Invited[i] = (ushort)(1000 + i);
        }

        for (var i = 0; i < message.Report.Sightings.Count; i++)
        {
            message.Report.Sightings[i] = new Sighting(Car(1 + i, new Vec2(30.01 * i - 90, 2.5 - i)), 0.41 + 0.01 * i);
        }

        for (var i = 0; i < plan.Parts.Count; i++)
        {
            ref var part = ref plan.Parts[i];
            for (var node = 0; node <= JointPlan.Steps; node++)
            {
                part.Path[node] = new Vec2(7.25 * node + i, 3.5 * i - 0.125 * node);
            }

            part.Box = (ushort)(20 + i);
            part.Manoeuvre = (Manoeuvre)(1 + i);
            part.Car = Car(9 + i, part.Path[0]);
        }

        return (message, plan);
    }

    /// <summary>All that the two hold, by name. A heading counts as its direction.</summary>
    private static List<(string Name, double[] Values)> Fields(GroupMessage message, JointPlan plan)
    {
        static double[] Of(Body car) =>
        [
            car.Centre.X, car.Centre.Y, Math.Round(Math.IEEERemainder(car.Heading, Math.Tau), 4), car.Speed,
            car.Length, car.Width, car.Accel, car.Curvature,
        ];

        var report = message.Report;
        return
        [
            ("sender", [message.Sender, message.StampMs, message.Coordinator, message.Tenure]),
            ("invited", [.. message.Invited.All.ToArray()]),
            ("stance", [(int)message.Stance, message.Plan.Proposer, message.Plan.StartMs]),
            ("report", [report.IsPlaced ? 1 : 0, report.Place.LatDeg, report.Place.LonDeg, report.Sigma, .. Of(report.Car)]),
            .. report.Sightings.All.ToArray().Select(seen => ("sighting", (double[])[seen.Sigma, .. Of(seen.Body)])),
            ("plan", [plan.Id.Proposer, plan.Id.StartMs, plan.IsFeasible ? 1 : 0, plan.TimeToCrash]),
            ("origin", [plan.Origin.LatDeg, plan.Origin.LonDeg]),
            .. plan.Parts.All.ToArray().Select(part => ("part", (double[])[part.Box, (int)part.Manoeuvre, .. Of(part.Car)])),
            .. plan.Parts.All.ToArray().Select(part => ("path", Nodes(part.Path))),
        ];

        static double[] Nodes(PlanPath path) => [.. path[..].ToArray().SelectMany(node => new[] { node.X, node.Y })];
    }

    private static void AssertSame(List<(string Name, double[] Values)> sent, List<(string Name, double[] Values)> read)
    {
        const double Rounding = 1e-8; // a tenth of the finest unit, that of the degrees

        Assert.Equal(sent.Select(field => field.Name), read.Select(field => field.Name));
        foreach (var (was, now) in sent.Zip(read))
        {
            Assert.Equal(was.Values, now.Values, (expected, actual) => Math.Abs(expected - actual) <= Rounding);
        }
    }
}
