using Edge.Algorithms;
using Edge.Algorithms.Manoeuvres;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Reachability;
using Edge.Algorithms.Roads;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Perception;

namespace Edge.Runtime.Prediction;

/// <summary>
/// Estimates <see cref="RoadAhead.Line"/> from the own motion, the camera's lane, the map, the trails of other vehicles and
/// the rows of things that stand beside the road.
/// </summary>
internal sealed class RoadStage(MapSettings map) : IStage<World>
{
    /// <summary>The evidence is weighed in every so many cycles. In between, the line moves with the own car.</summary>
    private const int Every = 5, Phase = 3;

    private const double Corner = 1.0 / 60; // 1/m: a car that turns this much against the camera's lane is not following it

    private readonly RoadEvidence _evidence = new();
    private readonly LaneRoute _route = new();
    private readonly SampledPath _mapped = new();

    public void Run(World world)
    {
        var road = world.Road;
        var lane = Math.Abs(world.Ego.Curvature - world.Lane?.Curvature ?? 0) < Corner ? world.Lane : null;
        var arc = PresentArc(lane, world);
        road.LaneWidth = lane?.Width ?? Signals.UsualLaneWidth;
        road.OwnOffset = lane?.Offset ?? 0;
        road.IsSeen = (lane is not null || world.Map.Own is not null) && Math.Abs(world.Ego.Curvature) < Corner;
        road.Line = world.Cycle % Every == Phase || world.Cycle == 0 ? Estimate(arc, lane, world) : road.Line with { Arc = arc };
    }

    public void Transfer(StateTransfer state) => _evidence.Transfer(state);

    /// <summary>The camera's lane, or else the circle that the rear axle drives.</summary>
    private static Arc PresentArc(in Lane? painted, World world)
    {
        if (painted is not { } lane)
        {
            return new Arc(new Vec2(world.Vehicle.RearAxle, 0), 0, world.Ego.Curvature);
        }

        // Each can be wrong alone: the own curvature in a lane change, the camera's since it lags, and that towards the far
        // paint where the road changes in between. So the middle one counts.
        var far = lane.Far.IsSeen ? 2 * lane.Far.Place.Y / Portable.Square(lane.Far.Place.X) : 2 * lane.Curvature;
        var curvature = Math.Clamp(world.Ego.Curvature, Math.Min(lane.Curvature, far), Math.Max(lane.Curvature, far));
        return new Arc(new Vec2(lane.CameraX, -lane.Offset), -lane.Heading, curvature);
    }

    private RoadLine Estimate(in Arc arc, in Lane? painted, World world)
    {
        _evidence.Begin(arc, world.Ego.Speed, Every * Cadence.Period);
        if (painted is { } lane)
        {
            _evidence.SeePaint(lane.Curvature, lane.Far);
        }

        if (LaneRoute.IsMatched(world.Map, MapView.OwnId))
        {
            ReadMap(world.Map);
        }

        _evidence.SeeTracks(world.Seen.Items);
        return _evidence.Finish();
    }

    private void ReadMap(MapView view)
    {
        Span<HorizonLane> horizon = stackalloc HorizonLane[Horizon.UsualCapacity];
        _mapped.Length = _evidence.Reach;
        horizon = horizon[..view.OwnHorizon(_mapped.Length, horizon)];
        foreach (var end in LaneRoute.Ends(horizon, stackalloc int[1]))
        {
            _route.Follow(horizon, end);
            _route.Draw(view, 0, _mapped);
            _evidence.ReadMap(_mapped, _route.Lanes, map.Sigma);
        }
    }
}
