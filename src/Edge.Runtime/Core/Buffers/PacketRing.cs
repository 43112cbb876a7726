namespace Edge.Runtime.Core;

/// <summary>Carries packets from one device's thread to the loop. When it is full the newest is dropped, and counted.</summary>
internal sealed class PacketRing(int capacity)
{
    private readonly ByteRing _ring = new(capacity);

    public long Dropped => _ring.Refused;

    /// <summary>The device's thread only.</summary>
    public bool TryWrite(in Packet packet)
    {
        Span<byte> header = stackalloc byte[Packet.RingHeader];
        packet.WriteRingHeader(header);
        return _ring.TryWrite(header, packet.Bytes);
    }

    /// <summary>The loop's thread only. What does not fit the batch waits for the next cycle.</summary>
    public void DrainInto(PacketBatch batch)
    {
        while (_ring.TryPeek(out var entry) && batch.TryAdd(Packet.FromRing(entry)))
        {
            _ring.Release();
        }
    }
}
