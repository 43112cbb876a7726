using Edge.Algorithms;
using Edge.Algorithms.Driving;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Reachability;
using Edge.Algorithms.Tracking;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Prediction;

/// <summary>
/// Says what kind of crash a plan and a path would make, and whether the evidence rules out the harmless reading: that the
/// one who must wait is about to, or that an error of position has put a car where it is not.
/// </summary>
internal sealed class CrashCause(RiskSettings settings)
{
    private const double Sigmas = 2; // of position, by which a driver must be past the last place to stop
    private const double Crawling = 5.5; // m/s: slower oncoming traffic stops in a car's length, and often lets a car through
    private const double TurnCurvature = 0.02; // 1/m: whoever drives a tighter curve has begun the turn
    private const double ReactionTime = 1.2; // s
    private const double PullingAway = 1; // m/s²: one who speeds up harder, as to a waiting place, is given no such time
    private const double Merging = 0.9; // the cosine above which paths merge, and the forward warning takes over

    /// <param name="across">The side of the oncoming traffic.</param>
    public (CrashKind Kind, bool IsSure) Of(OwnPlan plan, Prospect prospect, in Contact contact, World world, Side across)
    {
        var (kind, isSure) = prospect.IsOnMap
            ? AtJunction(plan, prospect, world, across)
            : OnOpenRoad(plan, prospect, contact, world, across);
        var slows = prospect.Speed < Crawling || prospect.Vehicle.Accel < -Yielding.Reacting;
        var letsPass = kind == CrashKind.TurningAcross && slows;
        return contact.Direction.X > Merging ? default : (kind, isSure && !letsPass && world.Ego.Accel > -Yielding.Reacting);
    }

    private (CrashKind, bool) OnOpenRoad(OwnPlan plan, Prospect prospect, in Contact contact, World world, Side across)
    {
        // Only a radar tells lanes apart. And without a map, only the indicator tells a turn from a bend.
        var (other, ego) = (prospect.Vehicle, world.Ego);
        var turns = plan.Side == across && Math.Max(world.Intent.TurnTo(across), world.Intent.Turn == across ? 1 : 0) > 0.1;
        if (other.Velocity.X > -settings.MinSpeed || contact.Direction.X > 0.5)
        {
            return default;
        }

        if (turns)
        {
            var sigma = Math.Sqrt(Math.Max(other.Covariance.XX, other.Covariance.YY));
            return ego.Indicator == across
                ? (CrashKind.TurningAcross, IsCommitted(ego, across, ego.Motion.DistanceAt(contact.Time), sigma))
                : default;
        }

        var pullsOut = plan.Side == across && contact.Direction.X < -0.95;
        return prospect.IsHeadOn || pullsOut ? (CrashKind.HeadOn, other.IsFrom(ObjectSources.Radar)) : default;
    }

    private (CrashKind, bool) AtJunction(OwnPlan plan, Prospect prospect, World world, Side across)
    {
        var (map, other) = (world.Map.Roads!, prospect.Vehicle);
        foreach (var turn in plan.Route.Lanes)
        {
            foreach (var conflict in map.Conflicts(turn.Lane))
            {
                if (prospect.Route.StartOf(conflict.Other) is not { } start || turn.Start + conflict.Exit < 0)
                {
                    continue;
                }

                if (Precedence.Yields(map, turn.Lane, conflict))
                {
                    // Every driver who waits to turn rolls towards the oncoming lane first.
                    var sigma = Math.Sqrt(world.Map.Pose.Covariance.Along(world.Map.Axis));
                    var goesOn = Yielding.Overruns(
                        world.Ego.Speed,
                        world.Ego.Accel,
                        turn.Start + conflict.Enter - 2 * world.Ego.Speed,
                        settings.HardBraking);
                    return Precedence.IsOncoming(conflict) && Precedence.TurnsAcross(map, turn.Lane) && goesOn
                        ? (CrashKind.TurningAcross, IsCommitted(world.Ego, across, turn.Start + conflict.Enter, sigma))
                        : default;
                }

                // An error of position can put an oncoming car on a turn, but cannot make it yaw.
                // It may also roll briskly up to the place where it waits.
                var distance = start + conflict.OtherEnter + Sigmas * prospect.Sigma;
                var isOnPath = !Precedence.IsOncoming(conflict)
                    || (other.YawRate * (int)across > TurnCurvature * prospect.Speed
                        && Yielding.Overruns(prospect.Speed, other.Accel, distance, settings.HardBraking));
                return prospect.Runs is not null && (conflict.Right == RightOfWay.Ours || Precedence.IsOncoming(conflict))
                    ? (CrashKind.RightOfWayTaken, isOnPath)
                    : default;
            }
        }

        return default;
    }

    /// <summary>
    /// Whether the own driver is steering across, not slowing, and must be told now to stop short of the oncoming lane.
    /// </summary>
    private bool IsCommitted(in Ego ego, Side across, double distance, double sigma)
    {
        var unreacted = ego.Accel < PullingAway ? ReactionTime * ego.Speed : 0;
        return ego.Curvature * (int)across > TurnCurvature && ego.Accel > -HeldMotion.Coasting
            && Yielding.Overruns(ego.Speed, ego.Accel, distance + Sigmas * sigma - unreacted, settings.HardBraking);
    }
}
