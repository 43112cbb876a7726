using Edge.Algorithms;
using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>Carries the lane from frame to frame with the car's motion, and publishes it and the camera's mount.</summary>
internal sealed class LaneTracker(LoopContext context, CameraSettings camera, VehicleGeometry car)
    : IStage<World>, IReceiver<World>
{
    /// <summary>
    /// The channels of <see cref="Port.Lane"/>: a frame's measurement, and the mount that an earlier drive found.
    /// </summary>
    public const byte FrameChannel = 0, MountChannel = 1;

    private const int MostFramesACycle = 4, CyclesALaneRow = 2, CyclesAMountRow = 5 * Cadence.CyclesPerSecond;

    // A frame older than this says where the car was, not where it is.
    private const double OldestFrame = 0.5;

    private readonly Topic _lane = context.Topic(
        "lane",
        Field.Number("offset", "m; of the car from the lane's centre, left positive", 3),
        Field.Number("width", "m; between the middles of the lines", 2),
        Field.Number("confidence", "0 to 1; at most 0.45 with one line", 2),
        Field.Number("heading", "rad; of the car against the lane, left positive", 4),
        Field.Number("curvature", "1/m; left positive", 5),
        Field.Number("lateral_speed", "m/s; left positive", 2),
        Field.Text("left_line", "solid, dashed or unknown; null where it is not seen"),
        Field.Text("right_line", "as left_line"));

    private readonly Topic _mount = context.Topic(
        "camera_mount",
        Field.Number("pitch_deg", "down positive", 2),
        Field.Number("yaw_deg", "left positive", 2),
        Field.Number("height", "m; as configured, or judged by the lanes' widths", 2),
        Field.Flag("settled", "enough driving agrees with these angles"),
        Field.Flag("moved", "the camera has just been found moved"));

    private readonly Counter _refused = context.Counter("lane_packets_refused");
    private readonly Counter _moves = context.Counter("camera_moved");
    private readonly (LaneMeasurement Seen, double Age)[] _frames = new (LaneMeasurement, double)[MostFramesACycle];
    private readonly LaneTrack _track = new(camera.MountHeight, camera.Left, -car.RearAxle - camera.BehindFront);

    private int _frameCount;

    public Port Port => Port.Lane;

    /// <summary>Of the camera, m.</summary>
    public double Height => _track.Height;

    public void Receive(in Packet packet, World world)
    {
        var age = world.Time - world.TimeOf(packet.TimeNs);
        if (packet.Channel == MountChannel && CameraMount.Unpack(packet.Bytes) is { } kept)
        {
            _track.Learner.Keep(kept);
        }
        else if (packet.Channel == FrameChannel && age < OldestFrame && LaneMeasurement.Unpack(packet.Bytes) is { } seen)
        {
            // Of a backlog the newest frame takes the last place.
            _refused.Add(_frameCount == MostFramesACycle ? 1 : 0);
            _frameCount = Math.Min(_frameCount + 1, MostFramesACycle);
            _frames[_frameCount - 1] = (seen, age);
            world.Health.Heard(Sensor.Camera);
        }
        else
        {
            _refused.Add();
        }
    }

    public void Run(World world)
    {
        _track.Advance(world.Elapsed, world.Ego.Speed, world.Ego.HasYawRate ? world.Ego.YawRate : null);
        foreach (var (seen, age) in _frames.AsSpan(0, _frameCount))
        {
            _track.Measure(seen, age);
        }

        _frameCount = 0;
        world.Lane = _track.Confidence > 0 ? Publish() : null;
        if (world.Lane is { } lane && world.Cycle % CyclesALaneRow == 0)
        {
            _lane.Row(world.Utc).Add(lane.Offset).Add(lane.Width).Add(lane.Confidence).Add(lane.Heading).Add(lane.Curvature)
                .Add(lane.LateralSpeed).Add(lane.Left.Name()).Add(lane.Right.Name()).End();
        }

        var (mount, moved) = (_track.Learner.Mount, _track.Learner.Moves > _moves.Value);
        _moves.Value = _track.Learner.Moves;
        if (moved || (mount.Seconds > 0 && world.Cycle % CyclesAMountRow == CyclesAMountRow - 1))
        {
            _mount.Row(world.Utc).Add(mount.Pitch / Portable.RadiansPerDegree).Add(mount.Yaw / Portable.RadiansPerDegree)
                .Add(_track.Height).Add(_track.Learner.IsSettled).Add(moved).End();
            context.Outputs.CameraMount = _track.Learner.IsSettled ? mount : null;
        }
    }

    public void Transfer(StateTransfer state) => _track.Transfer(state);

    private Lane Publish() =>
        new(_track.Offset, _track.Filter.Heading, _track.Filter.Curvature, _track.Filter.Width, _track.Confidence)
        {
            LateralSpeed = _track.LateralSpeed,
            HeadingSigma = _track.Filter.HeadingSigma,
            CameraX = -camera.BehindFront,
            Far = _track.Far,
            Left = _track.Left.Type,
            Right = _track.Right.Type,
            Crossings = _track.Crossings,
        };
}
