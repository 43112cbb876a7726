using Edge.Algorithms;
using Edge.Algorithms.Collision;
using Edge.Algorithms.Following;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Reachability;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Prediction;

/// <summary>One way in which the own car may drive the next 4 s, in the vehicle frame.</summary>
internal sealed class OwnPlan
{
    public double Weight { get; set; }

    /// <summary>That of its lane change or turn, off the map.</summary>
    public Side Side { get; set; }

    public LaneRoute Route { get; } = new();

    public Rectangle[] Poses { get; } = new Rectangle[Overlay.Ticks];
}

/// <summary>
/// The own car's plans, twice. Others that are on the map meet those along its lanes, so that GNSS errors across the road
/// drop out; all others meet those that come from the own motion.
/// </summary>
internal sealed class OwnPlans
{
    /// <summary>Slowing less than this is coasting, m/s².</summary>
    public const double Coasting = 0.7;

    private const int Most = 3;

    /// <summary>A driver keeps an acceleration for about this long, but brakes until the car stands, s.</summary>
    private const double AccelHold = 1.5;

    /// <summary>The move back after overtaking; m and s.</summary>
    private const double ReturnWidth = 3.5, ReturnDuration = 2.5;

    private readonly OwnPlan[] _free = [new(), new(), new()], _onMap = [new(), new(), new()];
    private readonly SampledPath _path = new();
    private int _freeCount, _onMapCount;

    public ReadOnlySpan<OwnPlan> Free => _free.AsSpan(0, _freeCount);

    public ReadOnlySpan<OwnPlan> OnMap => _onMap.AsSpan(0, _onMapCount);

    /// <summary>How far the own car will have gone after a time.</summary>
    public static double Driven(in Ego ego, double time)
    {
        var (motion, held) = (new Progress(ego.Speed, ego.Accel), ego.Accel < -Coasting ? time : Math.Min(time, AccelHold));
        return motion.DistanceAt(held) + motion.SpeedAt(held) * (time - held);
    }

    public void Update(World world, in Overtaking overtaking)
    {
        (_freeCount, _onMapCount) = (0, 0);
        foreach (var path in world.OwnPaths.All)
        {
            var returns = path.Side == overtaking.Side || (overtaking.IsOut && path.Side == Side.None);
            Extend(path, _free[_freeCount++], returns ? overtaking.ReturnTime : double.PositiveInfinity, -(int)overtaking.Side);
        }

        if (LaneRoute.IsMatched(world.Map, MapView.OwnId) && !overtaking.IsOut && world.Intent.LaneChange == Side.None)
        {
            Span<HorizonLane> horizon = stackalloc HorizonLane[Horizon.UsualCapacity];
            _path.Length = Driven(world.Ego, Overlay.Horizon) + 2 * world.Ego.Speed + 10;
            horizon = horizon[..world.Map.OwnHorizon(_path.Length, horizon)];
            foreach (var end in LaneRoute.Ends(horizon, stackalloc int[Most]))
            {
                var plan = _onMap[_onMapCount++];
                plan.Weight = horizon[end].Probability * world.Map.Own!.Value.Probability;
                plan.Route.Follow(horizon, end);
                Drive(plan, world);
            }
        }
    }

    // The predicted path ends after 3 s, and goes straight on from there.
    private static void Extend(PredictedPath path, OwnPlan plan, double returnTime, int returnSide)
    {
        (plan.Weight, plan.Side) = (path.Weight, path.Side);
        var back = new SidewaysMove(returnSide * ReturnWidth, 0, ReturnDuration);
        for (var tick = 0; tick < Overlay.Ticks; tick++)
        {
            var time = (tick + 0.5) * Overlay.Tick;
            var first = Math.Min((int)(time / PredictedPath.Step), PredictedPath.Count - 2);
            var (from, to) = (path.Boxes[first], path.Boxes[first + 1]);
            var axis = to.Centre == from.Centre ? Vec2.FromAngle(from.Heading) : (to.Centre - from.Centre).Unit;
            var centre = from.Centre + (to.Centre - from.Centre) * (time / PredictedPath.Step - first);
            plan.Poses[tick] = new Rectangle(
                centre + axis.Left * back.At(Math.Max(time - returnTime, 0)).Shift, axis, from.Length / 2, from.Width / 2);
        }
    }

    private void Drive(OwnPlan plan, World world)
    {
        var car = world.Vehicle;
        plan.Route.Draw(world.Map, 0, _path);
        for (var tick = 0; tick < Overlay.Ticks; tick++)
        {
            var driven = Driven(world.Ego, (tick + 0.5) * Overlay.Tick);
            var front = _path.At(driven);
            var axis = (front - _path.At(driven - car.Length)).Unit;
            plan.Poses[tick] = new Rectangle(front - axis * (car.Length / 2), axis, car.Length / 2, car.Width / 2);
        }
    }
}
