using Edge.Algorithms;
using Edge.Algorithms.Collision;
using Edge.Algorithms.Driving;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Roads;
using Edge.Algorithms.Tracking;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Prediction;

/// <summary>
/// Judges how likely each track is to be in the own car's way: <see cref="World.Ahead"/>. The nearest that is on the own line
/// now is <see cref="World.Lead"/>. Places and speeds are the radar's alone: a CAM is too inexact, and may be forged.
/// </summary>
internal sealed class LeadSelector : IStage<World>
{
    private const double Graze = 0.35; // m: a thinner overlap is steered round unasked

    // Close by, the echo of a car that is off to one side comes from its near corner. That shows only where its place is sure.
    private const double Corner = 0.2; // m
    private const double Sure = 0.3; // m
    private const double Unsure = 0.6; // m

    // Echoes drop out for a moment. A track that has had none for longer has left the beam, and so the way.
    private const double DropOut = 0.12; // s
    private const double Gone = 0.22; // s

    // A radar sees a car that turns off lose speed, though it does not brake. Between these angles to the road, its braking
    // counts less and less.
    private const double Following = 0.2; // rad
    private const double TurnedOff = 0.45; // rad

    private readonly OnRoadEvidence _onRoad = new(RadarTracks.Capacity);

    public void Run(World world)
    {
        var previous = world.Lead?.RadarId;
        world.Lead = null;
        world.Ahead.Count = 0;
        _onRoad.BeginCycle();
        for (var i = 0; i < world.Seen.Count; i++)
        {
            ref readonly var track = ref world.Seen.Items[i];
            ref readonly var fused = ref world.Objects.Items[i];
            var place = fused.IsFrom(ObjectSources.V2x) ? RoadPlace.Of(track, world.Road.Line) : world.Road.Places[i];
            var reach = (world.Vehicle.Width + track.Width) / 2 - Graze;
            if (AsLead(track, place, reach, world) is not { } seen || (seen.IsCrossing && IsJunctionTraffic(fused, world.Map)))
            {
                continue;
            }

            var candidate = seen with { Id = fused.Id };
            world.Ahead.TryAdd(candidate);

            // The lead keeps its place for as long as it overlaps at all, so that it does not flicker.
            var isOnLine = track.RadarId == previous ? !candidate.IsBeside : Math.Abs(candidate.Offset) < reach;
            var isNearer = world.Lead is not { } nearest || candidate.Gap < nearest.Gap;
            if (isOnLine && isNearer && !candidate.IsCrossing)
            {
                world.Lead = candidate;
            }
        }

        ScreenRoadside(world.Ahead.Items);
    }

    public void Transfer(StateTransfer state) => _onRoad.Transfer(state);

    /// <summary>Over the own paths, the probability that both are within reach of each other when the gap has closed.</summary>
    private static Lead WithOdds(in Lead lead, in RoadPlace place, double reach, World world)
    {
        var arrival = Math.Min(lead.TimeToCollision ?? PredictedPath.Horizon, PredictedPath.Horizon);
        var halfWidth = world.Vehicle.Width / 2;
        double inPath = 0, passing = 0;
        foreach (ref readonly var own in world.OwnPaths.All)
        {
            var ownOffset = own.IsTurn
                ? world.Road.Line.Locate(own.Course.After(own.Course.Motion.DistanceAt(arrival)).Point).Offset
                : own.Course.Offset + own.Course.Sideways.At(arrival).Shift;
            var meets = lead.IsCrossing
                ? Crossing.InTheWay(place.Point.Offset - ownOffset, place.Velocity.Y, place.Sigma, halfWidth, arrival)
                : place.Within(reach, ownOffset, arrival);
            inPath += own.Weight * meets;
            passing += own.Side == Side.None ? 0 : own.Weight * (1 - meets);
        }

        return lead with { InPath = inPath, Passing = passing };
    }

    /// <summary>On the map, a vehicle's lane tells whether it turns, gives way or passes overhead. Lights tell nothing.</summary>
    private static bool IsJunctionTraffic(in TrackedObject other, MapView view) =>
        other.IsMotorised && other.IsFrom(ObjectSources.V2x)
        && LaneRoute.IsMatched(view, MapView.OwnId) && LaneRoute.IsMatched(view, other.Id)
        && !(Choice.Ahead(view.Roads!, view.Vehicles[0]) is { } choice
            && view.Roads!.Lanes[choice.Turns.First].Control == Control.Signals);

    /// <summary>What never moved, and what a vehicle before it is driving straight at, is a bridge or a drain cover.</summary>
    private static void ScreenRoadside(Span<Lead> ahead)
    {
        foreach (ref var standing in ahead)
        {
            var screened = 0.0;
            foreach (ref readonly var vehicle in standing.HasMoved || standing.IsCrossing ? [] : ahead)
            {
                screened = vehicle.HasMoved && vehicle.Gap < standing.Gap ? Math.Max(screened, vehicle.InPath) : screened;
            }

            standing = standing with { InPath = standing.InPath * (1 - screened) };
        }
    }

    /// <summary>Null for what is not ahead, comes the other way, is not real, or stands beside the road.</summary>
    private Lead? AsLead(in TrackedObject track, in RoadPlace place, double reach, World world)
    {
        var gap = place.Point.Along - track.Length / 2;
        var isAhead = gap > -1 && Math.Abs(place.Point.Heading) < 1;
        if (!isAhead || (track.IsOncoming && !track.IsCrossing))
        {
            return null;
        }

        // The speed along x is measured, and that across it only inferred, so the first is projected on the road.
        var speed = track.Velocity.X / Portable.Cos(place.Point.Heading);
        var offset = place.Point.Offset - world.Road.OwnOffset;
        var isClearCase = world.Road.IsSeen && Math.Abs(offset) < reach && OnRoadEvidence.StandsAlone(track, world.Seen.Items);
        var hasKeptToLine = _onRoad.Update(track, new Sighting(offset, reach, place.Sigma, isClearCase));
        var drives = track.HasMoved && speed > TrackedObject.Standing;
        if (!track.IsReal || !(drives || track.IsCrossing || hasKeptToLine))
        {
            return null;
        }

        var slant = Math.Abs(Portable.WrapAngle(track.Heading - place.Point.Heading));
        var accel = track.Accel * (1 - Ramp.Of(slant, Following, TurnedOff));
        var lead = new Lead(track.Id, Math.Max(gap, 0), speed, accel, world.Ego.Speed - speed, offset)
        {
            RadarId = track.RadarId,
            MeanAccel = track.MeanAccel,
            IsCrossing = track.IsCrossing,
            IsBeside = Math.Abs(offset) > reach + Graze,
            HasMoved = track.HasMoved,
        };
        lead = WithOdds(lead, place, reach - Corner * (1 - Ramp.Of(place.Sigma, Sure, Unsure)), world);
        return lead with { InPath = lead.InPath * (1 - Ramp.Of(track.Unseen, DropOut, Gone)) };
    }
}
