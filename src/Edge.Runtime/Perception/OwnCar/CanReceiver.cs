using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;
using Edge.Drivers.Can;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>Turns CAN frames into <see cref="Readings"/>, as the vehicle profile says.</summary>
internal sealed class CanReceiver(LoopContext context, VehicleProfile profile) : IStage<World>, IReceiver<World>
{
    // A frame that waited this long in some queue no longer describes the present, s.
    private const double OldestFrame = 0.5;

    // A radar whose rolling counter stands this long repeats itself, s.
    private const double LongestScan = 0.25;

    private readonly Counter _errors = context.Counter("can_error_frames");
    private readonly Counter _late = context.Counter("can_frames_late");
    private readonly Counter _unreadable = context.Counter("can_frames_unreadable");
    private readonly Counter _repeated = context.Counter("radar_frames_repeated");
    private readonly Counter _overflow = context.Counter("radar_echoes_dropped");
    private readonly ScanCounters _scans = new();
    private bool _radarSpoke;

    public Port Port => Port.Can;

    public void Receive(in Packet packet, World world)
    {
        if (!CanFrame.TryUnpack(packet.Bytes, out var frame) || !frame.CarriesSignals)
        {
            _errors.Add(frame.IsError ? 1 : 0);
            return;
        }

        if (profile.UseOf(packet.Channel, frame) is not { } use)
        {
            return;
        }

        var time = world.TimeOf(packet.TimeNs);
        if (world.Time - time > OldestFrame)
        {
            _late.Add();
            return;
        }

        var readable = use.Echo is not null && TryReadEcho(use.Echo, frame, time, world);
        foreach (var (quantity, reading) in use.Quantities)
        {
            if (reading.TryRead(frame.Data, out var value))
            {
                (world.Readings[quantity], readable) = (value, true);
            }
        }

        _unreadable.Add(readable ? 0 : 1);
    }

    public void Run(World world)
    {
        if (_radarSpoke)
        {
            world.Health.Heard(Sensor.Radar);
        }

        _radarSpoke = false;
    }

    public void Transfer(StateTransfer state) => _scans.Transfer(state);

    private bool TryReadEcho(EchoLayout layout, in CanFrame frame, double time, World world)
    {
        var valid = 1.0;
        if (!layout.Distance.TryRead(frame.Data, out var distance) || !layout.Lateral.TryRead(frame.Data, out var lateral)
            || !layout.RelativeSpeed.TryRead(frame.Data, out var speed) || layout.Valid?.TryRead(frame.Data, out valid) == false)
        {
            return false;
        }

        if (layout.Counter is { } counter && counter.TryRead(frame.Data, out var scan)
            && _scans.StoodFor(frame.Id, scan, time) > LongestScan)
        {
            _repeated.Add();
            return true;
        }

        _radarSpoke = true;
        if (valid != 0 && distance > 0
            && !world.Readings.TryAdd(new Echo(time, profile.RadarMount + new Vec2(distance, lateral), speed)))
        {
            _overflow.Add();
        }

        return true;
    }
}
