using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Prediction;

/// <summary>
/// Notices that the own car has pulled out to pass its lead, and follows that car by dead reckoning once the radar has lost
/// it. GNSS cannot tell lanes apart, so this is the evidence for being in the oncoming one.
/// </summary>
internal struct Overtaking(bool leftHand)
{
    /// <summary>
    /// The prior probabilities that an oncoming vehicle is in the own lane:
    /// usually, beside a former lead, and after a signal too.
    /// </summary>
    private const double Usually = 0.001, WhenBeside = 0.1, WhenSignalled = 0.4;

    /// <summary>Below this speed, roads jog and narrow so much that a car dead ahead means nothing by itself, m/s.</summary>
    private const double OpenRoadSpeed = 17;

    /// <summary>A lead is overtaken from within this gap, and forgotten this far behind, m.</summary>
    private const double Near = 60, Gone = 30;

    /// <summary>How long a former lead and a signal are remembered, s.</summary>
    private const double Memory = 15;

    /// <summary>The driver cuts in this far ahead of the other's front (m), and not sooner from now than this (s).</summary>
    private const double CutIn = 3, Soonest = 0.7;

    /// <summary>A lateral acceleration that shows the return where no camera does, m/s².</summary>
    private const double SteeringBack = 0.6;

    private int _id;
    private double _front, _speed, _followed = double.NegativeInfinity, _signalled = double.NegativeInfinity, _updated;
    private bool _beside;

    /// <summary>That of the oncoming traffic.</summary>
    public Side Side { get; private set; }

    /// <summary>That an oncoming vehicle is in the own lane, before its position is looked at.</summary>
    public double Prior { get; private set; }

    public readonly bool IsOut => Prior > Usually;

    /// <summary>Seconds until the driver can begin to return; infinite without a slower car to pass.</summary>
    public double ReturnTime { get; private set; }

    public void Update(World world)
    {
        var (ego, elapsed) = (world.Ego, world.Time - _updated);
        var side = Side = world.Map.Roads?.LeftHand ?? leftHand ? Side.Right : Side.Left;
        _updated = world.Time;
        _front += (_speed - ego.Speed) * elapsed;
        _signalled = ego.Indicator == side || world.Intent.LaneChange == side ? world.Time : _signalled;
        if (world.Lead is { HasMoved: true, Gap: < Near } lead && (!_beside || lead.Id == _id))
        {
            (_id, _followed, _beside) = (lead.Id, world.Time, false);
        }

        Observe(world);
        var hasCrossed = world.Intent.HasCrossed ? world.Intent.LaneChange : Side.None;
        var returns = (int)hasCrossed == -(int)side || (int)ego.Indicator == -(int)side
            || (_front < 0 && ego.Curvature * ego.Speed * ego.Speed * (int)side < -SteeringBack);
        if (returns || world.Time - _followed > Memory || _front < -Gone || world.Intent.Turn != Side.None)
        {
            (_id, _beside) = (0, false);
        }

        _beside |= _id != 0 && hasCrossed == side;
        Prior = _beside && !HasPassingLane(world) ? (world.Time - _signalled < Memory ? WhenSignalled : WhenBeside)
            : ego.Speed >= OpenRoadSpeed ? Usually
            : 0;
        ReturnTime = _id == 0
            ? double.PositiveInfinity
            : Math.Max(TimeToGain(_front + world.Vehicle.Length + CutIn, ego), Soonest);
    }

    private static bool HasPassingLane(World world) =>
        world.Map.Own is { } own && world.Map.Roads!.Lanes[own.Lane] is var lane
            && (lane.Abreast > 1 || (!lane.IsTurn && lane.Oncoming < 0));

    private void Observe(World world)
    {
        foreach (ref readonly var other in world.Objects.All)
        {
            if (other.Id == _id && _id != 0)
            {
                // A lead that turns off or enters a bend is to one side too, but does not keep its distance there.
                var road = Road.Ahead(world);
                var drift = other.Velocity.Into(Vec2.FromAngle(road.HeadingAt(other.Position.X))).Y;
                (_front, _speed) = (other.Position.X + other.Length / 2, other.Velocity.X);
                _beside |= road.OffsetOf(other.Position) * -(int)Side is > 2 and < 5.5
                    && Math.Abs(drift) < 1 && world.Ego.Speed > _speed + 1;
            }
        }
    }

    private readonly double TimeToGain(double distance, in Ego ego)
    {
        var (faster, accel) = (ego.Speed - _speed, Math.Max(ego.Accel, 0));
        var mean = (faster + Math.Sqrt(faster * faster + 2 * accel * Math.Max(distance, 0))) / 2;
        return distance <= 0 ? 0 : mean > 0 ? distance / mean : double.PositiveInfinity;
    }
}
