using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>Warns when the driver must soon brake to stay behind the car ahead.</summary>
internal sealed class ForwardWarning(ForwardSettings settings) : IWarning
{
    // A driver who is braking already needs only to press harder, and is given this share of the usual time.
    private const double AlertDriver = 0.5;

    // A notice further than this from the collision would be taken for a false one, s.
    private const double EarliestNotice = 4.2;

    // An echo from a drain cover looks like a standing car, as does the verge when the path sweeps into a bend. Neither lasts, s.
    private const double LeastAgeMoving = 0.2, LeastInPathStanding = 0.6;

    // Between these curvatures (1/m) the circle says less and less of the road ahead, and that time grows by this, s.
    private const double WideBend = 1 / 240.0, TightBend = 1 / 125.0, LongerInTightBend = 1.4;

    // How far beyond the own side a lead's middle may lie, m. What stands loses this from that curvature (1/m) to a wide bend's.
    private const double Grazing = 0.9, Straight = 1 / 1000.0;

    // A queue in the other lane has moved, but stands like the verge while it is slower than this, m/s.
    private const double Standing = 1;

    // The same share for one who is steering round the lead, and the probabilities between which it takes over.
    private const double PassingDriver = -0.5, MaybePassing = 0.2, SurelyPassing = 0.6;

    // The curvature passes through zero in an S-bend, so a bend is remembered for about this long, s.
    private const double BendMemory = 1.5;

    private readonly SteeringRound _steeringRound = new();
    private Debounce _warning = new(cycles: 3), _notice = new(cycles: 3);
    private double _bend;

    private static (Lead, double, bool) NoLead => (default, double.PositiveInfinity, false);

    public Alert? Assess(World world)
    {
        var ego = world.Ego;
        _bend = Math.Max(Math.Abs(ego.Curvature), _bend * BendMemory / (BendMemory + world.Elapsed));
        var (lead, reserve, cutsIn) = settings.Enabled && ego.Speed >= settings.MinSpeed ? MostPressing(world) : NoLead;
        var share = ego.BrakePressed || ego.Accel < -1.5 ? AlertDriver : 1;
        var noticeTime = settings.NoticeTimeAt(world.FollowingRisk);
        if (reserve < noticeTime)
        {
            // Steering round takes less room than braking, so the reserve may then run out, and a little more.
            share -= (share - PassingDriver) * Ramp.Of(_steeringRound.Probability(world, lead.Id), MaybePassing, SurelyPassing);
        }

        var warns = _warning.Update(reserve < share * settings.WarnTime);
        var notices = _notice.Update(reserve < share * noticeTime && lead.TimeToCollision < EarliestNotice);
        if (!warns && !notices)
        {
            return null;
        }

        var cause = new Cause(cutsIn ? "braking reserve behind a car that cuts in" : "braking reserve")
            .With("reserve", reserve).With("limit", share * (warns ? settings.WarnTime : noticeTime))
            .With("gap", lead.Gap).With("closing_speed", lead.ClosingSpeed).With("ttc", lead.TimeToCollision ?? double.NaN)
            .With("speed", ego.Speed).With("lead_accel", lead.Accel).With("p_conflict", world.FollowingRisk.Conflict);
        return new Alert(AlertKind.Forward, warns ? AlertLevel.Warning : AlertLevel.Notice, Side.None, cause);
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _warning);
        state.Value(ref _notice);
        state.Value(ref _bend);
    }

    /// <summary>The lead or a car that cuts in, whichever leaves less time to brake.</summary>
    private (Lead Lead, double Reserve, bool CutsIn) MostPressing(World world)
    {
        (Lead, double Reserve, bool) pressing =
            world.Lead is { } lead && IsInTheWay(lead, _bend, world)
                ? (lead, settings.ReserveBehind(lead, world.Ego), false)
                : NoLead;
        return Math.Abs(world.Ego.Curvature) < TightBend && CutIn.Find(world) is { } entering
            && settings.ReserveBehind(entering, world.Ego) is var reserve && reserve < pressing.Reserve
            ? (entering, reserve, true)
            : pressing;
    }

    /// <summary>Whether the lead is real, and will still be in the path when the own car gets there.</summary>
    private static bool IsInTheWay(in Lead lead, double bend, World world)
    {
        var halfWidth = world.Vehicle.Width / 2;
        if (lead is { HasMoved: true, Speed: > Standing })
        {
            var offsetThen = lead.Offset + lead.Drift * Math.Min(lead.TimeToCollision ?? 0, 1.5);
            return lead.Age >= LeastAgeMoving && Math.Abs(offsetThen) < halfWidth + Grazing;
        }

        // In a bend, a car that stands facing us is in the other lane, where the road turns back.
        return !(bend > Straight && Faces(lead, world))
            && lead.InPath >= LeastInPathStanding + LongerInTightBend * Ramp.Of(bend, WideBend, TightBend)
            && Math.Abs(lead.Offset) < halfWidth + Grazing * (1 - Ramp.Of(bend, Straight, WideBend));
    }

    /// <summary>Of what stands only its CAM tells the heading, and the lead is chosen before those are fused.</summary>
    private static bool Faces(in Lead lead, World world)
    {
        foreach (ref readonly var other in world.Objects.All)
        {
            if (other.Id == lead.Id)
            {
                return Math.Abs(Portable.WrapAngle(other.Heading)) > 0.75 * Math.PI;
            }
        }

        return false;
    }
}
