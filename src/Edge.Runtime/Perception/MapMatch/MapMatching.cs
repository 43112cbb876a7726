using Edge.Algorithms;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>Puts the own car and the objects on the map's lanes.</summary>
internal sealed class MapMatching : IStage<World>
{
    /// <summary>Each vehicle is matched once in so many cycles, in turn, and moved along its lane in between.</summary>
    public const int MatchEvery = 5;

    private const int RowEvery = 10;

    private readonly RoadMap? _map;
    private readonly Placement[] _placed = new Placement[MapView.Capacity];
    private readonly Counter _overflow;
    private readonly Topic _topic;
    private int _count;

    public MapMatching(LoopContext context, MapSettings settings)
    {
        _overflow = context.Counter("map_vehicles_dropped");
        _topic = context.Topic(
            "map_match",
            Field.Number("lane", "the map's number of the own lane or turn", 0),
            Field.Number("along", "m from the lane's start to the front bumper", 1),
            Field.Number("offset", "m from the lane's centre, left positive", 1),
            Field.Number("probability", "that the car is on this road", 2));
        if (settings.File is { } path)
        {
            var skipped = 0;
            _map = context.Files.Load(path, bytes => MapFile.Parse(bytes, settings.LeftHand, out skipped));
            context.Counter("map_ways_skipped").Add(skipped);
        }
    }

    public void Run(World world)
    {
        var view = world.Map;
        (view.Roads, _count) = (_map, 0);
        if (_map is not null && world.Ego.Pose is { HasHeading: true } pose && world.Health.IsFresh(Sensor.Gnss))
        {
            view.Pose = new MapPose(_map.Frame.ToLocal(pose.Front), Vec2.FromAngle(pose.Yaw), pose.Covariance);
            Place(world, OwnCar(world));
            foreach (ref readonly var tracked in world.Objects.Items)
            {
                if (tracked.Class != RoadUser.Pedestrian && tracked.IsRoadUser)
                {
                    Place(world, Other(tracked, world));
                }
            }
        }

        view.Replace(_placed.AsSpan(0, _count));
        if (world.Cycle % RowEvery == 0 && view.Own is { } own)
        {
            _topic.Row(world.Utc).Add(own.Lane).Add(own.S).Add(own.Offset).Add(own.Probability).End();
        }
    }

    public void Transfer(StateTransfer state)
    {
    }

    private static Placement OwnCar(World world) => new()
    {
        Id = MapView.OwnId,
        Pose = world.Map.Pose,
        Speed = world.Ego.Speed,
        Accel = world.Ego.Accel,
        YawRate = world.Ego.YawRate,
        Length = world.Vehicle.Length,
        Indicator = world.Ego.Indicator,
    };

    private static Placement Other(in TrackedObject tracked, World world)
    {
        var (view, heading) = (world.Map, Vec2.FromAngle(tracked.Heading));

        // A CAM's position reached the vehicle frame through the own pose, so the own error drops out on the way back.
        var relative = tracked.Covariance.OutOf(view.Axis);
        var alone = relative + view.Pose.Covariance * -1;
        var covariance = tracked.Sources == ObjectSources.V2x && alone is { XX: > 0, Determinant: > 0 }
            ? alone
            : relative + view.Pose.Covariance;
        return new Placement
        {
            Id = tracked.Id,
            Pose =
                new MapPose(view.ToMap(tracked.Position + heading * (tracked.Length / 2)), heading.OutOf(view.Axis), covariance),
            Speed = Math.Max(tracked.Velocity.Dot(heading), 0),
            Accel = tracked.Accel,
            YawRate = tracked.YawRate,
            Length = tracked.Length,
            Indicator = tracked.Indicator,
        };
    }

    private void Place(World world, Placement vehicle)
    {
        if (_count == _placed.Length)
        {
            _overflow.Add();
            return;
        }

        LaneMatch? match = null;
        if (world.Map.IndexOf(vehicle.Id) is >= 0 and var index)
        {
            ref readonly var last = ref world.Map.Vehicles[index];
            (match, vehicle.Odds) = (last.Match with { S = last.Match.S + vehicle.Speed * world.Elapsed }, last.Odds);
        }

        if ((world.Cycle + (uint)vehicle.Id) % MatchEvery == 0)
        {
            match = LaneMatcher.Match(_map!, vehicle.Pose, match?.Lane ?? -1);
        }

        if (match is { } found)
        {
            _placed[_count++] = vehicle with { Match = found };
        }
    }
}
