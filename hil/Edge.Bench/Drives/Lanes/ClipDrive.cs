using Edge.Algorithms;
using Edge.Algorithms.Lanes;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Perception;
using Edge.Runtime.Warnings;

namespace Edge.Bench.Lanes;

/// <summary>Runs the box's detector and loop over a video, as if the car drove at a steady speed.</summary>
internal sealed class ClipDrive(LoopSetup setup, double speed)
{
    private readonly LaneSensor _sensor = setup.NewLaneSensor();
    private readonly Loop _loop =
        new(ForLanes(setup), ("ego", new StandIn(world => world.Ego = new Ego { HasSpeed = true, Speed = speed })));
    private readonly PacketBatch _inputs = new();

    public FrameResult Next(in Picture picture, double time)
    {
        var detector = _sensor.DetectorFor(picture);
        var seen = detector.Follow(picture);
        var packet = LaneMeasurement.Of(seen, detector.Lens).Pack(stackalloc byte[LaneMeasurement.Size]);
        var (world, frameNs, warned) = (_loop.World, (long)(time * 1e9), Side.None);

        // The loop's cycles up to the first that the frame is there for.
        for (var arrived = false; !arrived;)
        {
            _inputs.Begin((world.Cycle + 1) * Cadence.PeriodNs);
            arrived = _inputs.TimeNs >= frameNs;
            if (arrived)
            {
                _inputs.TryAdd(new Packet(Port.Lane, LaneTracker.FrameChannel, frameNs, packet));
            }

            _loop.Step(_inputs);
            warned = _loop.StageOf<AlertArbiter>().SideOf(AlertKind.LaneDeparture) ?? warned;
        }

        var height = _loop.StageOf<LaneTracker>().Height;
        return new FrameResult(seen, detector.Lens, world.Lane, world.Lane?.Confidence ?? 0, height, warned);
    }

    /// <summary>Only what concerns lanes, since a box's map and models need not be at the desk.</summary>
    private static LoopSetup ForLanes(LoopSetup box) => new(new SetupChoice(default, Vehicle: box.Settings.Vehicle), box.Files)
    {
        Settings = { Camera = box.Settings.Camera, LaneDeparture = box.Settings.LaneDeparture },
    };
}
