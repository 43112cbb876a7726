using System.Buffers.Binary;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>What a device's thread tells the loop about itself. It is an input like any other, so a replay sees it too.</summary>
/// <param name="Lost">Frames or packets lost since the last report.</param>
internal readonly record struct DeviceReport(Sensor Sensor, bool Working, uint Lost)
{
    public const int Size = 5;

    public static DeviceReport? From(in Packet packet) => packet is { Channel: < SensorSet.Capacity, Bytes.Length: >= Size }
        ? new DeviceReport(
            (Sensor)packet.Channel, packet.Bytes[0] != 0, BinaryPrimitives.ReadUInt32LittleEndian(packet.Bytes[1..]))
        : null;

    public Packet ToPacket(long timeNs, Span<byte> buffer)
    {
        buffer[0] = (byte)(Working ? 1 : 0);
        BinaryPrimitives.WriteUInt32LittleEndian(buffer[1..], Lost);
        return new Packet(Port.Device, (byte)Sensor, timeNs, buffer[..Size]);
    }
}
