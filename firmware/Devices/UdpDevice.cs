using Edge.Drivers.Linux;
using Edge.Drivers.V2x;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Firmware.Devices;

/// <summary>A port of the loop as datagrams, both ways. The ring's size bounds what a flood can cost one cycle.</summary>
internal class UdpDevice(Sensor sensor, Port port, UdpEndpoints endpoints)
    : Device(SensorSet.NameOf(sensor), sensor, ringBytes: 64 << 10)
{
    private const int LargestDatagram = 2400;

    private readonly Lock _closing = new();
    private UdpLink? _link;

    public override void Deliver(CycleOutputs outputs)
    {
        foreach (var packet in outputs.Packets)
        {
            if (packet.Port == port)
            {
                Lose(TrySend(packet.Bytes) ? 0 : 1);
            }
        }
    }

    /// <summary>The loop's thread: the datagram for a packet.</summary>
    protected virtual ReadOnlySpan<byte> Wrap(ReadOnlySpan<byte> packet) => packet;

    /// <summary>The device's thread: the packet for a datagram.</summary>
    protected virtual Packet Unwrap(ReadOnlySpan<byte> datagram, long timeNs) => new(port, 0, timeNs, datagram);

    protected override void Serve(CancellationToken stop)
    {
        using var link = new UdpLink(endpoints);
        try
        {
            Share(link);
            Opened();
            for (var datagram = new byte[LargestDatagram]; !stop.IsCancellationRequested;)
            {
                if (link.Receive(datagram, PollMs) is >= 0 and var length)
                {
                    Put(Unwrap(datagram.AsSpan(0, length), MonotonicClock.NowNs));
                }
            }
        }
        finally
        {
            Share(null);
        }
    }

    private void Share(UdpLink? link)
    {
        lock (_closing)
        {
            _link = link;
        }
    }

    // The loop does not wait for a link that is being opened or closed.
    private bool TrySend(ReadOnlySpan<byte> packet)
    {
        if (!_closing.TryEnter())
        {
            return false;
        }

        var sent = _link?.Send(Wrap(packet)) ?? false;
        _closing.Exit();
        return sent;
    }
}
