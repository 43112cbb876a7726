using Edge.Runtime.Core;

namespace Edge.Bench.Simulation;

/// <summary>The packets on their way to one box. They arrive in the order of their times.</summary>
internal sealed class Harness
{
    private readonly PriorityQueue<Parcel, (long TimeNs, long Order)> _underWay = new();
    private readonly Stack<byte[]> _spare = new();
    private long _posted;

    public void Post(in Packet packet)
    {
        if (!_spare.TryPop(out var buffer) || buffer.Length < packet.Bytes.Length)
        {
            buffer = new byte[Math.Max(packet.Bytes.Length, 128)];
        }

        packet.Bytes.CopyTo(buffer);
        _underWay.Enqueue(new Parcel(packet.Port, packet.Channel, buffer, packet.Bytes.Length), (packet.TimeNs, _posted++));
    }

    /// <summary>Adds what has arrived by the batch's time. What does not fit waits for the next batch.</summary>
    public void Deliver(PacketBatch batch)
    {
        while (_underWay.TryPeek(out var parcel, out var due) && due.TimeNs <= batch.TimeNs
            && batch.TryAdd(new Packet(parcel.Port, parcel.Channel, due.TimeNs, parcel.Buffer.AsSpan(0, parcel.Length))))
        {
            _spare.Push(_underWay.Dequeue().Buffer);
        }
    }

    private readonly record struct Parcel(Port Port, byte Channel, byte[] Buffer, int Length);
}
