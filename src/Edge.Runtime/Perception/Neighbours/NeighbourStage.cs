using System.IO.Hashing;
using System.Runtime.InteropServices;
using Edge.Algorithms;
using Edge.Algorithms.Localization;
using Edge.Drivers.V2x;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>Takes the V2X packets, and puts their senders and hazards into the world model.</summary>
internal sealed class NeighbourStage : IStage<World>, IReceiver<World>
{
    /// <summary>12,800 a second: six times what a 6 Mbit/s channel carries.</summary>
    private const int MostPackets = 256;

    private readonly BoundedList<HeardCam> _cams = new(MostPackets);
    private readonly BoundedList<Denm> _denms = new(MostPackets);
    private readonly V2xSettings _settings;
    private readonly V2xDrops _drops;
    private readonly NeighbourTable _table;
    private readonly DenmFilter _denmFilter;
    private int _packets;

    public NeighbourStage(LoopContext context, V2xSettings settings)
    {
        _settings = settings;
        _drops = new V2xDrops(context);
        _table = new NeighbourTable(settings, _drops);
        _denmFilter = new DenmFilter(_drops);
    }

    public Port Port => Port.V2x;

    public void Receive(in Packet packet, World world)
    {
        if (++_packets > MostPackets)
        {
            _drops.Overflow.Add();
            return;
        }

        switch (V2xPacket.Decode(packet.Bytes, out var message))
        {
            case Verdict.Cam when CamReading.IsComplete(message.Cam):
                _cams.TryAdd(new HeardCam(message.Cam, world.TimeOf(packet.TimeNs), (packet.TimeNs + world.UtcOffsetNs) * 1e-9));
                break;
            case Verdict.Denm:
                _denms.TryAdd(message.Denm);
                break;
            case Verdict.Malformed:
                _drops.Malformed.Add();
                return;
            default:
                _drops.Unused.Add();
                return;
        }

        world.Health.Heard(Sensor.V2x);
    }

    public void Run(World world)
    {
        var exchange = world.V2x;
        (exchange.Ranked.Count, exchange.Received.Count, exchange.CanSend) = (0, 0, false);
        if (world.Health.Configured.Has(Sensor.V2x))
        {
            exchange.Station ??= _settings.Station;
            TakeDenms(world);
            if (world.Ego.Pose is { } pose && world.Health.IsFresh(Sensor.Gnss))
            {
                exchange.Station ??= DrawStation(pose.Antenna, world.Utc);
                exchange.CanSend = world.UtcOffsetNs is not null;
                TakeCams(world, pose);
            }
        }

        (_packets, _cams.Count, _denms.Count) = (0, 0, 0);
    }

    public void Transfer(StateTransfer state)
    {
        _table.Transfer(state);
        _denmFilter.Transfer(state);
    }

    // The loop has no source of chance, but no two cars share the last digits of a first fix.
    private static uint DrawStation(GeoPoint place, double utc) =>
        (uint)XxHash3.HashToUInt64(MemoryMarshal.AsBytes([place.LatDeg, place.LonDeg, utc]));

    private void TakeDenms(World world)
    {
        foreach (ref readonly var denm in _denms.Items)
        {
            if (denm.Station != world.V2x.Station && _denmFilter.Passes(denm, world.UtcOffsetNs is null ? null : world.Utc))
            {
                _drops.Overflow.Add(world.V2x.Received.TryAdd(denm) ? 0 : 1);
            }
        }
    }

    private void TakeCams(World world, GeoPose pose)
    {
        var view = new OwnView(pose, world.Ego.Speed);
        foreach (ref readonly var heard in _cams.Items)
        {
            // Multicast brings the box's own packets back.
            if (heard.Cam.Station != world.V2x.Station)
            {
                _table.Take(heard, view);
            }
        }

        world.V2x.Ranked.Count = _table.Rank(world.Time, view, world.V2x.Ranked.Room);
    }
}
