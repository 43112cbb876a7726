using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>Picks <see cref="World.Lead"/>: the nearest radar object on the circle that the own car is driving.</summary>
internal sealed class LeadSelector(LoopContext context, ForwardSettings settings) : IStage<World>
{
    // How far beyond the own car's side an object's middle may lie, m. The lead gets more, so that it does not flicker.
    private const double Reach = 0.55, LeadReach = 0.9;

    // Beyond this turn the present curvature says little about the road, rad.
    private const double FurthestTurn = 0.7;

    // Oncoming traffic is not followed, even where it creeps, m/s. The own speed may be wrong by a share, and late, s.
    private const double Oncoming = 0.6, SpeedError = 0.05, SpeedDelay = 0.2;

    // What the path only sweeps across, in a bend's entry or exit, is not in it yet: m, and m for each m of the gap.
    private const double Sweep = 0.7, SweepPerMetre = 0.025;

    // A radar sees a car that turns off lose speed, though it does not brake. Between these angles to the path, its braking
    // counts less and less, rad.
    private const double Following = 0.2, TurnedOff = 0.45;

    private readonly Topic _topic = context.Topic(
        "lead",
        Field.Number("gap", "m, bumper to bumper", 2),
        Field.Number("closing_speed", "m/s; positive while the gap shrinks", 2),
        Field.Number("ttc", "s; gap ÷ closing speed, null while not closing", 2),
        Field.Number("thw", "s; gap ÷ own speed, null at a standstill", 2),
        Field.Number("speed", "of the lead, m/s", 2),
        Field.Number("accel", "of the lead, m/s²", 2),
        Field.Number("offset", "of the lead from the own predicted path; m, left positive", 2),
        Field.Number("id", "stays the same while the object is tracked", 0),
        Field.Number("reserve", "s left to begin braking; null from 6 s up", 2));

    public void Run(World world)
    {
        var (previous, ego) = (world.Lead, world.Ego);
        world.Lead = null;
        foreach (ref readonly var other in world.Objects.All)
        {
            if (other.IsFrom(ObjectSources.Radar) && Place(other, ego, world.Vehicle.RearAxle) is { } candidate
                && Math.Abs(candidate.Offset) < world.Vehicle.Width / 2 + (other.Id == previous?.Id ? LeadReach : Reach)
                && !(candidate.Gap >= world.Lead?.Gap))
            {
                world.Lead = previous is { } known && known.Id == other.Id
                    && Math.Abs(candidate.Offset - known.FirstOffset) < Sweep + SweepPerMetre * candidate.Gap
                    ? candidate with { InPath = known.InPath + (other.Age - known.Age), FirstOffset = known.FirstOffset }
                    : candidate with { InPath = 0, FirstOffset = candidate.Offset };
            }
        }

        if (world.Lead is { } lead)
        {
            _topic.Row(world.Utc).Add(lead.Gap).Add(lead.ClosingSpeed).Add(lead.TimeToCollision).Add(lead.TimeHeadway)
                .Add(lead.Speed).Add(lead.Accel).Add(lead.Offset).Add(lead.Id)
                .Add(settings.ReserveBehind(lead, ego)).End();
        }
    }

    public void Transfer(StateTransfer state)
    {
    }

    /// <summary>An object as if it were the lead; null where it is not ahead, or comes the other way.</summary>
    public static Lead? Place(in TrackedObject other, in Ego ego, double rearAxle)
    {
        // The rear axle's circle. This form of the distance from it also holds on a straight road.
        var face = other.Position - new Vec2(other.Length / 2 + rearAxle, 0);
        var inward = new Vec2(ego.Curvature * face.X, 1 - ego.Curvature * face.Y);
        var offset = (2 * face.Y - ego.Curvature * face.LengthSquared) / (1 + inward.Length);
        var turn = Portable.Atan2(inward.X, inward.Y);
        var gap = (Math.Abs(turn) > 1e-6 ? turn / ego.Curvature : face.X) + rearAxle;
        var along = Vec2.FromAngle(turn);

        // The speed along x is measured, and that across it only inferred, so the first is projected on the path.
        var speed = other.Velocity.X / along.X;
        var slant = Math.Abs(Portable.WrapAngle(other.Heading - turn));
        var accel = other.Accel * (1 - Ramp.Of(slant, Following, TurnedOff));
        var oncoming = Oncoming + SpeedError * ego.Speed + SpeedDelay * Math.Abs(Math.Min(ego.Accel, 0));
        return gap > -1 && Math.Abs(turn) < FurthestTurn && speed > -oncoming
            ? new Lead(other.Id, Math.Max(gap, 0), speed, accel, ego.Speed - speed, offset)
            {
                Drift = other.HasMoved ? along.Cross(other.Velocity) : 0,
                Age = other.Age,
                HasMoved = other.HasMoved,
            }
            : null;
    }
}
