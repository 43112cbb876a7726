using Edge.Algorithms;
using Edge.Algorithms.Driving;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Perception;

namespace Edge.Runtime.Prediction;

/// <summary>
/// Notices that the own car has pulled out to pass its lead, and follows that car by dead reckoning once the radar has lost
/// it. GNSS cannot tell lanes apart, so this is the evidence for being in the oncoming one: <see cref="World.Overtaking"/>.
/// </summary>
internal sealed class OvertakingStage(MapSettings map) : IStage<World>
{
    // The prior probability that an oncoming vehicle is in the own lane.
    private const double Usually = 0.001;
    private const double WhenBeside = 0.1; // of a former lead
    private const double WhenSignalled = 0.4; // and after the indicator or a lane change

    private const double OpenRoadSpeed = 17; // m/s: slower roads jog and narrow so much that a car dead ahead means nothing
    private const double Near = 60; // m: a lead is overtaken from within this gap, and forgotten half as far behind
    private const double Memory = 15; // s: of a former lead, and of a signal
    private const double CutIn = 3; // m ahead of the other's front
    private const double Soonest = 0.7; // s from now: no return begins before
    private const double SteeringBack = 0.6; // m/s² across the road, which shows the return where no camera does

    private Passed _passed;
    private double _signalledAt = double.NegativeInfinity;

    public void Run(World world)
    {
        var ego = world.Ego;
        var side = world.Map.Roads?.LeftHand ?? map.LeftHand ? Side.Right : Side.Left;
        _signalledAt = ego.Indicator == side || world.Intent.LaneChange == side ? world.Time : _signalledAt;
        Follow(world, side);
        if (HasEnded(world, side))
        {
            _passed = default;
        }

        var isOut = _passed.IsBeside && !HasPassingLane(world.Map);
        var prior = isOut ? (world.Time - _signalledAt < Memory ? WhenSignalled : WhenBeside)
            : ego.Speed >= OpenRoadSpeed ? Usually
            : 0;
        var returnTime = _passed.Id == 0 ? double.PositiveInfinity : Math.Max(TimeToPass(world), Soonest);
        world.Overtaking = new Overtaking(side, isOut, prior, returnTime);
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _passed);
        state.Value(ref _signalledAt);
    }

    private static bool HasPassingLane(MapView view) => view.Own is { } own && view.Roads!.Lanes[own.Lane] is var lane
        && (lane.Abreast > 1 || (!lane.IsTurn && lane.Oncoming < 0));

    private void Follow(World world, Side side)
    {
        _passed.Front += (_passed.Speed - world.Ego.Speed) * world.Elapsed;
        if (world.Lead is { HasMoved: true, Gap: < Near } lead && (!_passed.IsBeside || lead.Id == _passed.Id))
        {
            _passed = _passed with { Id = lead.Id, LedAt = world.Time, IsBeside = false };
        }

        _passed.IsBeside |= _passed.Id != 0 && world.Intent.HasCrossed && world.Intent.LaneChange == side;
        foreach (ref readonly var other in world.Objects.Items)
        {
            if (other.Id == _passed.Id)
            {
                // A lead that turns off or enters a bend is to one side too, but does not keep its distance there.
                var place = world.Road.Line.Locate(other.Position);
                var keepsLane = Math.Abs(other.Velocity.Into(Vec2.FromAngle(place.Heading)).Y) < 1;
                var isInNextLane = (place.Offset - world.Road.OwnOffset) * -(int)side is > 2 and < 5.5;
                _passed.Front = other.Position.X + other.Length / 2;
                _passed.Speed = other.Velocity.X;
                _passed.IsBeside |= isInNextLane && keepsLane && world.Ego.Speed > _passed.Speed + 1;
            }
        }
    }

    private bool HasEnded(World world, Side side)
    {
        var (ego, intent, back) = (world.Ego, world.Intent, (Side)(-(int)side));
        var steersBack = _passed.Front < 0 && ego.Curvature * ego.Speed * ego.Speed * (int)back > SteeringBack;
        var returns = (intent.HasCrossed && intent.LaneChange == back) || ego.Indicator == back || steersBack;
        var isForgotten = world.Time - _passed.LedAt > Memory || _passed.Front < -Near / 2;
        return returns || isForgotten || intent.Turn != Side.None;
    }

    private double TimeToPass(World world)
    {
        var gaining = new MotionPhase(0, 0, world.Ego.Speed - _passed.Speed, Math.Max(world.Ego.Accel, 0));
        var distance = _passed.Front + world.Vehicle.Length + CutIn;
        return distance <= 0 ? 0 : gaining.Speed > 0 || gaining.Accel > 0 ? gaining.TimeTo(distance) : double.PositiveInfinity;
    }

    /// <summary>The lead, or the former lead that is being passed. The default is none.</summary>
    /// <param name="Front">Its x.</param>
    /// <param name="LedAt">When it was last the lead.</param>
    private record struct Passed(int Id, double Front, double Speed, double LedAt, bool IsBeside);
}
