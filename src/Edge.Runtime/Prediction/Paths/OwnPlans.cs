using Edge.Algorithms;
using Edge.Algorithms.Collision;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Reachability;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Prediction;

/// <summary>One of the own paths, as a pose for each tick of a forecast, in the vehicle frame.</summary>
internal sealed class OwnPlan
{
    public double Weight { get; set; }

    /// <summary>That of its lane change or turn, off the map.</summary>
    public Side Side { get; set; }

    public LaneRoute Route { get; } = new();

    public Rectangle[] Poses { get; } = new Rectangle[Overlay.Ticks];
}

/// <summary>
/// Lays out the own paths for a forecast, in two frames. Others that are on the map meet those along its lanes, so that GNSS
/// errors across the road drop out. All others meet <see cref="World.OwnPaths"/>.
/// </summary>
internal sealed class OwnPlans
{
    private const double ReturnDuration = 2.5; // s: of the move back after overtaking

    private readonly OwnPlan[] _free = [new(), new(), new()], _onMap = [new(), new(), new()];
    private readonly SampledPath _path = new();
    private int _freeCount, _onMapCount;

    public ReadOnlySpan<OwnPlan> Free => _free.AsSpan(0, _freeCount);

    public ReadOnlySpan<OwnPlan> OnMap => _onMap.AsSpan(0, _onMapCount);

    public void Update(World world)
    {
        _freeCount = _onMapCount = 0;
        foreach (ref readonly var path in world.OwnPaths.All)
        {
            Follow(path, _free[_freeCount++], world);
        }

        if (LaneRoute.IsMatched(world.Map, MapView.OwnId) && !world.Overtaking.IsOut && world.Intent.LaneChange == Side.None)
        {
            Span<HorizonLane> horizon = stackalloc HorizonLane[Horizon.UsualCapacity];
            _path.Length = world.Ego.Motion.DistanceAt(Overlay.Horizon) + 2 * world.Ego.Speed + 10;
            horizon = horizon[..world.Map.OwnHorizon(_path.Length, horizon)];
            foreach (var end in LaneRoute.Ends(horizon, stackalloc int[OwnPaths.Capacity]))
            {
                var plan = _onMap[_onMapCount++];
                plan.Weight = horizon[end].Probability * world.Map.Own!.Value.Probability;
                plan.Route.Follow(horizon, end);
                FollowLanes(plan, world);
            }
        }
    }

    private static double TimeOf(int tick) => (tick + 0.5) * Overlay.Tick;

    private static void Follow(in OwnPath path, OwnPlan plan, World world)
    {
        var (course, overtaking, car) = (path.Course, world.Overtaking, world.Vehicle);
        var returns = !path.IsTurn && (path.Side == overtaking.Side || (overtaking.IsOut && path.Side == Side.None));
        var back = new SidewaysMove(returns ? -(int)overtaking.Side * world.Road.LaneWidth : 0, 0, ReturnDuration);
        plan.Weight = path.Weight;
        plan.Side = path.Side;
        for (var tick = 0; tick < Overlay.Ticks; tick++)
        {
            var time = TimeOf(tick);
            var shift = course.Sideways.At(time).Shift + back.At(Math.Max(time - overtaking.ReturnTime, 0)).Shift;
            var (centre, heading) = course.After(course.Motion.DistanceAt(time), shift);
            plan.Poses[tick] = new Rectangle(centre, Vec2.FromAngle(heading), car.Length / 2, car.Width / 2);
        }
    }

    private void FollowLanes(OwnPlan plan, World world)
    {
        var (car, motion) = (world.Vehicle, world.Ego.Motion);
        plan.Route.Draw(world.Map, 0, _path);
        for (var tick = 0; tick < Overlay.Ticks; tick++)
        {
            var driven = motion.DistanceAt(TimeOf(tick));
            var front = _path.At(driven);
            var axis = (front - _path.At(driven - car.Length)).Unit;
            plan.Poses[tick] = new Rectangle(front - axis * (car.Length / 2), axis, car.Length / 2, car.Width / 2);
        }
    }
}
