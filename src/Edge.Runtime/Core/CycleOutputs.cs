using Edge.Algorithms.Lanes;
using Edge.Drivers.Hmi;

namespace Edge.Runtime.Core;

/// <summary>All that one cycle gives. It is valid until the next begins.</summary>
internal sealed class CycleOutputs(Counter dropped)
{
    public Lamps Lamps { get; set; }

    public RowBuffer Rows { get; } = new(dropped);

    /// <summary>Messages for the radio.</summary>
    public PacketBatch Packets { get; } = new(32 << 10);

    /// <summary>An alert began or the button was pressed: pictures around this cycle are kept, and its segment longest.</summary>
    public bool IsNoteworthy { get; set; }

    /// <summary>Given every few seconds, once driving has shown it, to be kept for the next drive.</summary>
    public CameraMount? CameraMount { get; set; }

    public void Begin(long timeNs)
    {
        (Lamps, IsNoteworthy, CameraMount) = (Lamps.Off, false, null);
        Rows.Clear();
        Packets.Begin(timeNs);
    }

    public void Send(Port port, ReadOnlySpan<byte> bytes, byte channel = 0) =>
        dropped.Add(Packets.TryAdd(new Packet(port, channel, Packets.TimeNs, bytes)) ? 0 : 1);
}
