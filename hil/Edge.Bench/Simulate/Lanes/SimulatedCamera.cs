using Edge.Bench.Simulation;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Perception;

namespace Edge.Bench.Lanes;

/// <summary>Renders frames and runs the box's own detector on their pixels, as the camera's thread does in the car.</summary>
internal sealed class SimulatedCamera(Mount mount, CameraModel model) : IDevice
{
    private readonly RoadView _view = new(model, mount.Vehicle, mount.Traffic, mount.Random);
    private readonly Ticker _frames = mount.Every(1 / model.FramesPerSecond);
    private LaneSensor? _sensor;
    private AlertPictures? _pictures;
    private FreezeWatch _freeze;

    public void Step()
    {
        if (mount.Vehicle.Box is not { } box || !_frames.Due(out _))
        {
            return;
        }

        var picture = mount.Suffers(FaultKind.Freeze) ? _view.Latest : _view.Paint();
        if (_freeze.IsRepeat(picture.Bytes))
        {
            return;
        }

        // It reaches the loop a cycle later, but stamped with its arrival: the delay is one that the box does not know of.
        _sensor ??= box.Loop.Setup.NewLaneSensor();
        mount.Send(Port.Lane, LaneTracker.FrameChannel, _sensor.Measure(picture), delay: Traffic.Step);
        if (box.Recorder is { } recorder && box.Loop.Setup.Settings.Camera.Pictures
            && box.Loop.World.Health.IsFresh(Sensor.Camera))
        {
            (_pictures ??= new AlertPictures()).Offer(picture, mount.Traffic.TimeNs);
            if (_pictures.TryTake(out var takenNs, out var jpeg))
            {
                recorder.AddPicture(takenNs, "jpeg", jpeg);
            }
        }
    }

    public void Hear(PacketBatch outputs)
    {
        if (mount.Vehicle.Box?.Loop.Outputs.IsNoteworthy == true)
        {
            _pictures?.Note(outputs.TimeNs);
        }
    }
}
