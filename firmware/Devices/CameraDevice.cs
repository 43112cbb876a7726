using Edge.Algorithms.Lanes;
using Edge.Drivers.Camera;
using Edge.Drivers.Linux;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Perception;

namespace Edge.Firmware.Devices;

/// <summary>The camera. Its thread finds the lane in each frame, so the loop gets a few bytes and never a picture.</summary>
internal sealed class CameraDevice(LoopSetup setup, CameraSettings settings)
    : Device(settings.Source == CameraSource.V4l2 ? settings.Device : "camera", Sensor.Camera, ringBytes: 4 << 10)
{
    // A CSI camera's pipeline takes seconds to start.
    private const long FirstFrameNs = 10_000_000_000, NextFrameNs = 1_000_000_000;

    private readonly LaneSensor _sensor = setup.NewLaneSensor();
    private readonly AlertPictures _pictures = new();
    private readonly MountKeeper? _keeper = setup.Settings.Recording is { Enabled: true, Folder: var folder }
        ? new MountKeeper(Path.Combine(folder, "camera-mount.toml"))
        : null;

    private FramePool? _pool;
    private bool _recalled;

    // It outlives a restart, so that a source that gives the same frame again does not pass for mended.
    private FreezeWatch _freeze;

    public override void Deliver(CycleOutputs outputs)
    {
        if (outputs.IsNoteworthy)
        {
            _pictures.Note(outputs.Packets.TimeNs);
        }

        if (outputs.CameraMount is { } mount)
        {
            _keeper?.Offer(mount);
        }
    }

    protected override void Serve(CancellationToken stop)
    {
        if (!_recalled && _keeper?.Start(stop) is { } kept)
        {
            _sensor.KeptPitch = kept.Pitch;
            var bytes = kept.Pack(stackalloc byte[CameraMount.Size]);
            Put(new Packet(Port.Lane, LaneTracker.MountChannel, MonotonicClock.NowNs, bytes));
        }

        _recalled = true;
        using var camera = Open();
        var layout = LaneSensor.LayoutOf(camera.Format);
        var (frozen, dropped) = (false, 0L);
        for (var deadlineNs = MonotonicClock.NowNs + FirstFrameNs; !stop.IsCancellationRequested;)
        {
            if (camera.TryTake(PollMs, out var frame, out var timeNs) && !(frozen = _freeze.IsRepeat(frame)))
            {
                Opened();
                Process(new Picture(layout, frame), timeNs);
                deadlineNs = MonotonicClock.NowNs + NextFrameNs;
            }
            else if (MonotonicClock.NowNs > deadlineNs)
            {
                throw new IOException(
                    $"{Name}: {(frozen ? "repeats one frame" : "gives no frames")}; check its cable and its lens");
            }

            Lose(camera.Dropped - dropped);
            dropped = camera.Dropped;
        }
    }

    private ICamera Open()
    {
        var (format, rate) = (settings.Format, settings.FramesPerSecond);
        return settings.Source switch
        {
            CameraSource.V4l2 => new V4l2Camera(settings.Device, format, rate),
            CameraSource.Rpicam => Pipe(CsiCommands.RaspberryPi(format, rate)),
            CameraSource.Jetson => Pipe(CsiCommands.Jetson(format, rate)),
            _ => Pipe(settings.Command!),
        };

        PipeCamera Pipe(string command) => new(command, format, _pool ??= new FramePool(format.Size));
    }

    private void Process(in Picture picture, long timeNs)
    {
        Put(new Packet(Port.Lane, LaneTracker.FrameChannel, timeNs, _sensor.Measure(picture)));
        if (settings.Pictures && Recorder is { } recorder)
        {
            _pictures.Offer(picture, timeNs);
            if (_pictures.TryTake(out var takenNs, out var jpeg))
            {
                recorder.AddJpeg(takenNs, jpeg);
            }
        }
    }
}
