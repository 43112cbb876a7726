using Edge.Algorithms.Cooperation.Bands;
using Edge.Algorithms.Cooperation.Groups;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Fleet;

/// <summary>The bytes of a <see cref="GroupMessage"/> and of the proposal that may follow it. See docs/cooperation.md.</summary>
internal static class GroupCodec
{
    public const byte Version = 1;

    /// <summary>With its MAC, a message fits one Ethernet frame.</summary>
    public const int MaxLength = 1200;

    private const double Centimetre = 0.01, FarthestMove = 1000;

    /// <param name="proposal">Left out where it has no parts.</param>
    public static ReadOnlySpan<byte> Encode(GroupMessage message, JointPlan proposal, Span<byte> buffer)
    {
        var wire = Wire.Writing(buffer);
        Pass(ref wire, ref message, ref proposal);
        return buffer[..wire.Position];
    }

    /// <summary>The caller has checked the first byte against <see cref="Version"/>.</summary>
    public static bool TryDecode(ReadOnlySpan<byte> bytes, out GroupMessage message, ref JointPlan proposal)
    {
        message = default;
        var wire = Wire.Reading(bytes);
        Pass(ref wire, ref message, ref proposal);
        proposal.Id = message.Plan;
        return !wire.IsBroken && wire.Position == bytes.Length && message.Sender != 0;
    }

    private static void Pass(ref Wire wire, ref GroupMessage message, ref JointPlan proposal)
    {
        wire.Pass(Version);
        message.Sender = wire.Pass(message.Sender);
        message.StampMs = wire.Pass(message.StampMs);
        message.Coordinator = wire.Pass(message.Coordinator);
        message.Tenure = wire.Positive(message.Tenure, 0.1);
        message.Invited.Count = wire.Small(message.Invited.Count, GroupCost.MaxGroupSize - 1);
        for (var i = 0; i < message.Invited.Count; i++)
        {
            message.Invited[i] = wire.Pass(message.Invited[i]);
        }

        message.Stance = (Stance)wire.Small((int)message.Stance, (int)Stance.Withdrawn);
        message.Plan = new PlanId(wire.Pass(message.Plan.Proposer), wire.Pass(message.Plan.StartMs));
        message.Report.IsPlaced = wire.Flag(message.Report.IsPlaced);
        if (message.Report.IsPlaced)
        {
            Pass(ref wire, ref message.Report);
        }

        proposal.Parts.Count = wire.Small(proposal.Parts.Count, JointPlan.MostCars);
        if (proposal.Parts.Count > 0)
        {
            Pass(ref wire, ref proposal);
        }
    }

    private static void Pass(ref Wire wire, ref Report report)
    {
        report.Place = Pass(ref wire, report.Place);
        report.Sigma = wire.Positive(report.Sigma, Centimetre);
        report.Car = Pass(ref wire, report.Car);
        report.Sightings.Count = wire.Small(report.Sightings.Count, Few<Sighting>.Capacity);
        for (var i = 0; i < report.Sightings.Count; i++)
        {
            var (body, sigma) = report.Sightings[i];
            var centre = new Vec2(wire.Scaled(body.Centre.X, Centimetre), wire.Scaled(body.Centre.Y, Centimetre));
            report.Sightings[i] = new Sighting(Pass(ref wire, body) with { Centre = centre }, wire.Positive(sigma, Centimetre));
        }
    }

    private static void Pass(ref Wire wire, ref JointPlan plan)
    {
        plan.IsFeasible = wire.Flag(plan.IsFeasible);
        plan.TimeToCrash = wire.Positive(plan.TimeToCrash, 0.01);
        plan.Origin = Pass(ref wire, plan.Origin);
        for (var i = 0; i < plan.Parts.Count; i++)
        {
            ref var part = ref plan.Parts[i];
            part.Box = wire.Pass(part.Box);
            part.Manoeuvre = (Manoeuvre)wire.Small((int)part.Manoeuvre, ManoeuvreTable.Count - 1);
            var car = Pass(ref wire, part.Car);

            // Moves in place of positions: a car that stands stays exactly where it is, and one that creeps keeps its heading.
            var (written, read) = (default(Vec2), default(Vec2));
            foreach (ref var node in part.Path)
            {
                read += new Vec2(wire.Single(node.X - written.X, FarthestMove), wire.Single(node.Y - written.Y, FarthestMove));
                (written, node) = (node, read);
            }

            part.Car = car with { Centre = part.Path[0] };
        }
    }

    private static GeoPoint Pass(ref Wire wire, GeoPoint place) =>
        new(wire.Degrees(place.LatDeg, 90), wire.Degrees(place.LonDeg, 180));

    /// <summary>All but the position.</summary>
    private static Body Pass(ref Wire wire, in Body body) => new(
        default,
        wire.Scaled(Portable.WrapAngle(body.Heading), 1e-4),
        wire.Positive(body.Speed, Centimetre),
        wire.Positive(body.Length, Centimetre),
        wire.Positive(body.Width, Centimetre))
    {
        Accel = wire.Scaled(body.Accel, Centimetre),
        Curvature = wire.Scaled(body.Curvature, 1e-5),
    };
}
