using Edge.Algorithms;
using Edge.Algorithms.Collision;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Prediction;

/// <summary>
/// Writes <see cref="World.OwnPaths"/>: going on as before, and each manoeuvre that may be beginning, by its confidence.
/// </summary>
internal sealed class OwnPathStage : IStage<World>
{
    public const int Every = 2;

    private const double LeastWeight = 0.1;

    /// <summary>
    /// The indicator is no feature of the models, but it multiplies the odds of its side by this, and divides the others.
    /// </summary>
    private const double IndicatorOdds = 8;

    /// <summary>The least weight of an indicated lane change: enough for a notice of an occupied lane, but no warning.</summary>
    private const double IndicatedChange = 0.19;

    /// <summary>That weight rises to the first figure as the car drifts over at the next two speeds, m/s.</summary>
    private const double IndicatedDrift = 0.7, Weaving = 0.18, MovingOver = 0.4;

    /// <summary>A turn is expected to become at least this tight, 1/m, where that takes no more than this, m/s².</summary>
    private const double TurnCurvature = 1.0 / 15, TurnAccel = 4.5;

    /// <summary>A driver who keeps the lane stops a drift in this time (s), and within this offset (m).</summary>
    private const double KeepTime = 2, KeepOffset = 0.6;

    /// <summary>Below this a car is manoeuvring, and keeps to no lane, m/s.</summary>
    private const double LeastChangeSpeed = 4;

    /// <summary>
    /// No lane change leaves a mean lateral acceleration of this (m/s²) against the lane over this time (s). More means a bend
    /// that is too tight for the camera, whose lane then only seems to slip away.
    /// </summary>
    private const double MostUnexplained = 1, UnexplainedMemory = 3;

    /// <summary>A slower car's turning is judged as if it had this speed, m/s.</summary>
    private const double SlowestJudged = 10;

    private const double HeadingSigma = 0.01;

    private double _unexplained;

    public void Run(World world)
    {
        var (ego, intent, car) = (world.Ego, world.Intent, world.Vehicle);
        world.OwnPaths.Clear();
        var (turnSide, turn) = Likelier(intent.TurnLeft, intent.TurnRight, ego.Indicator, leastIndicated: 0);
        var (changeSide, change) = !FollowsLane(world) ? default
            : intent.HasCrossed ? (intent.LaneChange, 1)
            : Likelier(intent.LaneChangeLeft, intent.LaneChangeRight, ego.Indicator, LeastIndicated(world));
        change *= 1 - turn;
        world.OwnPaths.BeforeTurn = turn == 0 && intent.Turn == Side.None ? ego.Odometry : world.OwnPaths.BeforeTurn;
        world.OwnPaths.EndsWithTurn = turn > 0;
        if (!ego.HasSpeed)
        {
            return;
        }

        var now = new UncertainBox(new Vec2(-car.Length / 2, 0), default, 0, HeadingSigma, car.Length, car.Width);
        world.OwnPaths.Add(1 - turn - change, Side.None, now, GoingOn(world));
        if (change > 0)
        {
            world.OwnPaths.Add(change, changeSide, now, LaneChange(world, changeSide));
        }

        if (turn > 0)
        {
            world.OwnPaths.Add(turn, turnSide, now, Turn(world, turnSide));
        }
    }

    public void Transfer(StateTransfer state) => state.Value(ref _unexplained);

    private bool FollowsLane(World world)
    {
        var ego = world.Ego;
        var accel = Math.Max(ego.Speed, SlowestJudged) * (ego.YawRate - ego.Speed * (world.Lane?.Curvature ?? 0));
        _unexplained += (accel - _unexplained) * Every * Cadence.Period / UnexplainedMemory;
        return world.Lane is not null && ego.Speed >= LeastChangeSpeed && Math.Abs(_unexplained) < MostUnexplained;
    }

    private static (Side Side, double Weight) Likelier(double left, double right, Side indicator, double leastIndicated)
    {
        (left, right) = indicator switch
        {
            Side.Left => (Math.Max(Scaled(left, IndicatorOdds), leastIndicated), Scaled(right, 1 / IndicatorOdds)),
            Side.Right => (Scaled(left, 1 / IndicatorOdds), Math.Max(Scaled(right, IndicatorOdds), leastIndicated)),
            _ => (left, right),
        };
        return Math.Max(left, right) < LeastWeight ? default : left > right ? (Side.Left, left) : (Side.Right, right);
    }

    private static double LeastIndicated(World world) => IndicatedChange
        + (IndicatedDrift - IndicatedChange) * Ramp.Of(world.Intent.LateralSpeed * (int)world.Ego.Indicator, Weaving, MovingOver);

    private static double Scaled(double confidence, double odds) => odds * confidence / (1 + (odds - 1) * confidence);

    private static Course GoingOn(World world)
    {
        var (ego, drift) = (world.Ego, world.Intent.LateralSpeed);
        if (world.Lane is not { } lane)
        {
            return new Course(0, ego.Speed, ego.Accel, ego.Curvature);
        }

        var rest = Math.Clamp(lane.Offset + drift * KeepTime / 2, -KeepOffset, KeepOffset);
        return AlongLane(world, new SidewaysMove(rest - lane.Offset, drift, PredictedPath.Horizon));
    }

    /// <summary>To the middle of the new lane, the sooner the faster the car moves sideways already.</summary>
    private static Course LaneChange(World world, Side side)
    {
        var (lane, drift) = (world.Lane.GetValueOrDefault(), world.Intent.LateralSpeed);
        var distance = (world.Intent.HasCrossed ? 0 : (int)side * lane.Width) - lane.Offset;
        var duration = Math.Clamp(1.5 * Math.Abs(distance) / Math.Max(drift * (int)side, 0.1), 1, 4.5);
        return AlongLane(world, new SidewaysMove(distance, drift, duration));
    }

    private static Course AlongLane(World world, SidewaysMove move)
    {
        var lane = world.Lane.GetValueOrDefault();
        return new Course(-lane.Heading, world.Ego.Speed, world.Ego.Accel, lane.Curvature, Sideways: move);
    }

    /// <summary>Through a right angle in all. A turn that has gone further is taken to go on a little.</summary>
    private static Course Turn(World world, Side side)
    {
        var (ego, sign) = (world.Ego, (int)side);
        var expected = Math.Min(TurnCurvature, TurnAccel / Math.Max(ego.Speed * ego.Speed, 1));
        var curvature = Math.Max(sign * (ManoeuvreStage.SignalsOf(world).Curvature ?? 0), expected);
        var turned = sign * Portable.WrapAngle(ego.Odometry.Yaw - world.OwnPaths.BeforeTurn.Yaw);
        return new Course(0, ego.Speed, ego.Accel, sign * curvature,
            MostTurn: Math.Clamp(Math.PI / 2 - turned, 0.15, Math.PI / 2));
    }
}
