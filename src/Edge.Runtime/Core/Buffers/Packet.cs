using System.Buffers.Binary;

namespace Edge.Runtime.Core;

/// <summary>Where a packet crosses the loop's boundary. The values are stored in recordings.</summary>
internal enum Port : byte
{
    /// <summary>A packed frame; the channel is the bus's index.</summary>
    Can = 1,

    /// <summary>Bytes from the receiver, cut anywhere.</summary>
    Gnss = 2,

    /// <summary>No bytes; there in each cycle in which the button is down.</summary>
    Button = 3,

    /// <summary>A device's report on itself; the channel is the sensor.</summary>
    Device = 4,

    /// <summary>The lane measured in one camera frame.</summary>
    Lane = 5,

    /// <summary>One V2X packet, as on the air or bare.</summary>
    V2x = 6,

    /// <summary>One message of the fleet's group protocol, without its MAC.</summary>
    Group = 7,
}

/// <summary>A view of one raw input or output, stamped with the loop's monotonic clock.</summary>
internal readonly ref struct Packet(Port port, byte channel, long timeNs, ReadOnlySpan<byte> bytes)
{
    public const int MaxLength = ushort.MaxValue;

    /// <summary>Port, channel and time, as they precede the bytes in a ring.</summary>
    public const int RingHeader = 10;

    public Port Port { get; } = port;

    public byte Channel { get; } = channel;

    public long TimeNs { get; } = timeNs;

    public ReadOnlySpan<byte> Bytes { get; } = bytes;

    public static Packet FromRing(ReadOnlySpan<byte> entry) =>
        new((Port)entry[0], entry[1], BinaryPrimitives.ReadInt64LittleEndian(entry[2..]), entry[RingHeader..]);

    public void WriteRingHeader(Span<byte> header)
    {
        (header[0], header[1]) = ((byte)Port, Channel);
        BinaryPrimitives.WriteInt64LittleEndian(header[2..], TimeNs);
    }
}
