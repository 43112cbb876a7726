using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Reachability;
using Edge.Algorithms.Tracking;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Prediction;

/// <summary>Picks the neighbours that matter, and lays out their paths for a forecast: on the map's lanes if it can.</summary>
internal sealed class Prospects(double mapSigma, Counter skipped)
{
    private const int MostVehicles = 6;

    private const double ExtraReach = 40; // m: a path is as long as the way at the present speed, and this
    private const double Remote = 55; // m: whoever is more remote does not matter, even if it turns
    private const double WeavingSigma = 0.25; // m: how far vehicles stray from their paths
    private const double FromKerb = 0.8; // m: where bicycles ride

    private readonly Prospect[] _all = [.. Enumerable.Range(0, MostVehicles * NeighbourPaths.Most).Select(_ => new Prospect())];
    private readonly NeighbourPath[] _paths = new NeighbourPath[NeighbourPaths.Most];
    private readonly Shortlist _picked = new(MostVehicles);
    private int _count;

    /// <summary>The vehicles that matter most come first, each with its paths together and the likeliest first.</summary>
    public ReadOnlySpan<Prospect> All => _all.AsSpan(0, _count);

    public void Update(World world, OwnPlans plans)
    {
        _count = 0;
        foreach (var index in Pick(world))
        {
            ref readonly var other = ref world.Objects.Items[index];
            var paths = NeighbourPaths.Of(index, world, _paths);

            // The map would put an oncoming vehicle into its own lane, whatever the evidence.
            if (!MayBeHeadOn(paths) && !plans.OnMap.IsEmpty && LaneRoute.IsMatched(world.Map, other.Id))
            {
                AlongLanes(other, world.Map);
                continue;
            }

            foreach (ref readonly var path in paths)
            {
                Along(path, other);
            }
        }
    }

    private static bool IsHeadOn(in NeighbourPath path) => path is { Lane: 0, Course: { Way: < 0, Along: > 0 } };

    private static bool MayBeHeadOn(ReadOnlySpan<NeighbourPath> paths)
    {
        foreach (ref readonly var path in paths)
        {
            if (IsHeadOn(path))
            {
                return true;
            }
        }

        return false;
    }

    private ReadOnlySpan<int> Pick(World world)
    {
        _picked.Clear();
        var tracks = world.Objects.Items;
        for (var index = 0; index < tracks.Length; index++)
        {
            // Whoever follows the own car reacts to it.
            ref readonly var other = ref tracks[index];
            var follows = other.Position.X < 0 && Math.Abs(other.Heading) < 0.5;
            var relative = other.Velocity - new Vec2(world.Ego.Speed, 0);
            if (world.IsOnRoad(other) && !follows
                && TrackedObject.Remoteness(other.Position, relative, Overlay.Horizon) is < Remote and var remoteness)
            {
                skipped.Add(_picked.Offer(index, remoteness) ? 0 : 1);
            }
        }

        return _picked.Items;
    }

    private Prospect Add(in TrackedObject other, double weight)
    {
        var added = _all[_count++];
        added.Begin(other, weight);
        added.Path.Length = added.Speed * Overlay.Horizon + ExtraReach;
        return added;
    }

    private void Along(in NeighbourPath path, in TrackedObject other)
    {
        var added = Add(other, path.Weight);
        var direction = Vec2.FromAngle(other.Heading);
        added.IsHeadOn = IsHeadOn(path);
        added.Sigma = Math.Sqrt(path.Covariance.Along(direction));
        added.LateralSigma = Math.Sqrt(path.Covariance.Along(direction.Left) + WeavingSigma * WeavingSigma);
        for (var i = 0; i < SampledPath.Count; i++)
        {
            added.Path.Points[i] = path.Course.After(other.Length / 2 + i * added.Path.Spacing).Point;
        }
    }

    private void AlongLanes(in TrackedObject other, MapView view)
    {
        var map = view.Roads!;
        ref readonly var placed = ref view.Vehicles[view.IndexOf(other.Id)];
        var toKerb = (map.LeftHand ? 1 : -1) * Math.Max(map.Lanes[placed.Match.Lane].Width / 2 - FromKerb, 0);
        Span<HorizonLane> horizon = stackalloc HorizonLane[Horizon.UsualCapacity];
        horizon = horizon[..view.HorizonOf(other.Id, placed.Speed * Overlay.Horizon + ExtraReach / 2, horizon)];
        foreach (var end in LaneRoute.Ends(horizon, stackalloc int[NeighbourPaths.Most]))
        {
            var added = Add(other, horizon[end].Probability * placed.Match.Probability);
            added.Sigma = Math.Sqrt(placed.Pose.Covariance.Along(placed.Pose.Direction) + mapSigma * mapSigma);
            added.LateralSigma = WeavingSigma;
            added.Route.Follow(horizon, end);
            added.Route.Draw(view, other.Class == RoadUser.Bicycle ? toKerb : 0, added.Path);
        }
    }
}
