using Edge.Algorithms;
using Edge.Algorithms.Lanes;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Perception;
using Edge.Runtime.Warnings;

namespace Edge.Bench.Lanes;

/// <summary>Runs the box's detector, tracker and warning over a video, as if the car drove at a steady speed.</summary>
internal sealed class ClipDrive
{
    private readonly LaneSensor _sensor;
    private readonly LoopContext _context;
    private readonly World _world;
    private readonly LaneTracker _tracker;
    private readonly LaneDepartureWarning _warning;

    public ClipDrive(LoopSetup setup, double speed)
    {
        _sensor = setup.NewLaneSensor();
        _context = new LoopContext(setup.Files);
        _world = new World(setup.Vehicle.Geometry, setup.Sensors) { Ego = new Ego { HasSpeed = true, Speed = speed } };
        _tracker = new LaneTracker(_context, setup.Settings.Camera, setup.Vehicle.Geometry);
        _warning = new LaneDepartureWarning(setup.Settings.LaneDeparture);
    }

    public FrameResult Next(in Picture picture, double time)
    {
        var detector = _sensor.DetectorFor(picture);
        var seen = detector.Follow(picture);
        var packet = LaneMeasurement.Of(seen, detector.Lens).Pack(stackalloc byte[LaneMeasurement.Size]);
        var (frameNs, warned) = ((long)(time * 1e9), Side.None);

        // The loop's cycles up to the first that the frame is there for.
        for (var arrived = false; !arrived;)
        {
            var nowNs = (_world.Cycle + 1) * Cadence.PeriodNs;
            _world.BeginCycle(nowNs);
            _context.Outputs.Begin(nowNs);
            if (arrived = nowNs >= frameNs)
            {
                _tracker.Receive(new Packet(Port.Lane, LaneTracker.FrameChannel, frameNs, packet), _world);
            }

            _tracker.Run(_world);
            warned = _warning.Assess(_world)?.Side ?? warned;
        }

        return new FrameResult(seen, detector.Lens, _world.Lane, _world.Lane?.Confidence ?? 0, _tracker.Height, warned);
    }
}
