using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Reachability;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Prediction;

/// <summary>
/// Picks the neighbours that matter, and lists the paths that each may take: along the map's lanes, else along the own road.
/// </summary>
internal sealed class Prospects(double mapSigma, Counter skipped)
{
    private const int MostVehicles = 6, MostPaths = 3;

    /// <summary>A path is as long as the way at the present speed, and this; m.</summary>
    private const double ExtraReach = 40;

    /// <summary>One that keeps further off than this, going straight on, does not matter even if it turns, m.</summary>
    private const double Remote = 45;

    /// <summary>A radar's ghosts do not last this long, s.</summary>
    private const double LeastAge = 0.3;

    /// <summary>The cosine of the angle within which one follows the own road, or comes along it.</summary>
    private const double Parallel = 0.97;

    /// <summary>Across their lane, cars keep to the middle with this deviation, and bicycles this far from the kerb; m.</summary>
    private const double InLaneSigma = 0.25, FromKerb = 0.8;

    private readonly Prospect[] _all = [.. Enumerable.Range(0, MostVehicles * MostPaths).Select(_ => new Prospect())];
    private int _count;

    /// <summary>The vehicles that matter most come first, each with its paths together and the likeliest first.</summary>
    public ReadOnlySpan<Prospect> All => _all.AsSpan(0, _count);

    /// <summary>Finds the objects that matter, and gives their places in the table.</summary>
    private Span<int> Pick(World world, Span<int> picked)
    {
        Span<double> remoteness = stackalloc double[MostVehicles + 1];
        var (count, lead) = (0, RiskStage.Followed(world)?.Id);
        for (var index = 0; index < world.Objects.All.Length; index++)
        {
            // To a radar alone, whatever never moved may be a post. Who follows the own car reacts to it.
            ref readonly var other = ref world.Objects.All[index];
            var isVehicle = other.Sources != ObjectSources.Radar || (other.HasMoved && other.Age >= LeastAge) || other.Id == lead;
            var follows = other.Position.X < 0 && Math.Abs(other.Heading) < 0.5;
            if (isVehicle && !follows && Remoteness(other, world.Ego.Speed) is < Remote and var own)
            {
                var at = count;
                for (; at > 0 && remoteness[at - 1] > own; at--)
                {
                    (remoteness[at], picked[at]) = (remoteness[at - 1], picked[at - 1]);
                }

                (remoteness[at], picked[at]) = (own, index);
                skipped.Add(count == MostVehicles ? 1 : 0);
                count = Math.Min(count + 1, MostVehicles);
            }
        }

        return picked[..count];
    }

    public void Update(World world, OwnPlans plans, in Overtaking overtaking)
    {
        _count = 0;
        foreach (var index in Pick(world, stackalloc int[MostVehicles + 1]))
        {
            ref readonly var other = ref world.Objects.All[index];
            var road = Road.Ahead(world);
            var along = Vec2.FromAngle(other.Heading - road.HeadingAt(other.Position.X)).X;
            var oncoming = along < -Parallel && other.Position.X > 0
                ? new Oncoming(other, world, overtaking.Prior)
                : default(Oncoming?);
            if (oncoming is { InOwnLane: > Oncoming.Negligible and var shared })
            {
                AlongRoad(other, world, -world.Lane?.Offset ?? 0, -1, shared).IsHeadOn = true;
                AlongRoad(other, world, oncoming.Value.OffsetApart, -1, 1 - shared);
            }
            else if (!plans.OnMap.IsEmpty && LaneRoute.IsMatched(world.Map, other.Id))
            {
                AlongLanes(other, world);
            }
            else if (oncoming is { } apart)
            {
                AlongRoad(other, world, apart.OffsetApart, -1, 1);
            }
            else if (along > Parallel)
            {
                AlongRoad(other, world, road.OffsetOf(other.Position), 1, 1).LateralSigma =
                    Math.Sqrt(other.Covariance.YY + InLaneSigma * InLaneSigma);
            }
            else
            {
                Onwards(other);
            }
        }
    }

    /// <summary>In m: the closest pass going straight on, and a little of the present distance.</summary>
    private static double Remoteness(in TrackedObject other, double ownSpeed)
    {
        var velocity = other.Velocity - new Vec2(ownSpeed, 0);
        var closest = Math.Clamp(-other.Position.Dot(velocity) / (velocity.LengthSquared + 1e-9), 0, Overlay.Horizon);
        return (other.Position + velocity * closest).Length + 0.1 * other.Position.Length;
    }

    private Prospect Add(in TrackedObject other, double weight)
    {
        var added = _all[_count++];
        (added.Vehicle, added.Weight, added.LateralSigma) = (other, weight, InLaneSigma);
        (added.IsHeadOn, added.IsVisited, added.IsHeld, added.BreaksRules) = (false, false, false, false);
        (added.Forecast, added.Leader, added.Crashes) = (null, null, default);
        added.Sigma = Math.Sqrt(other.Covariance.Along(Vec2.FromAngle(other.Heading)));
        added.Path.Length = added.Speed * Overlay.Horizon + ExtraReach;
        added.Route.Clear();
        return added;
    }

    private void AlongLanes(in TrackedObject other, World world)
    {
        var (view, map) = (world.Map, world.Map.Roads!);
        ref readonly var placed = ref view.Vehicles[view.IndexOf(other.Id)];
        var toKerb = (map.LeftHand ? 1 : -1) * Math.Max(map.Lanes[placed.Match.Lane].Width / 2 - FromKerb, 0);
        Span<HorizonLane> horizon = stackalloc HorizonLane[Horizon.UsualCapacity];
        horizon = horizon[..view.HorizonOf(other.Id, placed.Speed * Overlay.Horizon + ExtraReach / 2, horizon)];
        foreach (var end in LaneRoute.Ends(horizon, stackalloc int[MostPaths]))
        {
            var added = Add(other, horizon[end].Probability * placed.Match.Probability);
            added.Sigma = Math.Sqrt(placed.Pose.Covariance.Along(placed.Pose.Direction) + mapSigma * mapSigma);
            added.Route.Follow(horizon, end);
            added.Route.Draw(view, other.Class == RoadUser.Bicycle ? toKerb : 0, added.Path);
        }
    }

    /// <param name="way">1 with the own car, -1 against it.</param>
    private Prospect AlongRoad(in TrackedObject other, World world, double offset, int way, double weight)
    {
        var (added, road) = (Add(other, weight), Road.Ahead(world));
        for (var i = 0; i < SampledPath.Count; i++)
        {
            var x = other.Position.X + way * (other.Length / 2 + i * added.Path.Spacing);
            added.Path.Points[i] = new Vec2(x, offset - road.OffsetOf(new Vec2(x, 0)));
        }

        return added;
    }

    // On its present arc, through a right angle at most.
    private void Onwards(in TrackedObject other)
    {
        var (added, direction) = (Add(other, 1), Vec2.FromAngle(other.Heading));
        var turn = other.YawRate / Math.Max(added.Speed, 2) * added.Path.Spacing;
        var (place, rotation) = (other.Position + direction * (other.Length / 2), Vec2.FromAngle(turn));
        added.LateralSigma = Math.Sqrt(other.Covariance.Along(direction.Left) + InLaneSigma * InLaneSigma);
        for (var i = 0; i < SampledPath.Count; i++)
        {
            added.Path.Points[i] = place;
            place += direction * added.Path.Spacing;
            direction = Math.Abs(turn) * i < Math.PI / 2 ? rotation.OutOf(direction) : direction;
        }
    }
}
