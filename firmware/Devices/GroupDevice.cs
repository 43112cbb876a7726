using Edge.Drivers.Fleet;
using Edge.Drivers.V2x;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Fleet;

namespace Edge.Firmware.Devices;

/// <summary>
/// The fleet's link. The key ends here: the loop, and so a recording, gets messages without their MAC, or word of a bad one.
/// </summary>
internal sealed class GroupDevice(FleetKey key, UdpEndpoints endpoints) : UdpDevice(Sensor.Group, Port.Group, endpoints)
{
    private readonly byte[] _datagram = new byte[GroupCodec.MaxLength + FleetKey.TagSize];

    protected override ReadOnlySpan<byte> Wrap(ReadOnlySpan<byte> packet) => key.Seal(packet, _datagram);

    protected override Packet Unwrap(ReadOnlySpan<byte> datagram, long timeNs) => key.TryOpen(datagram, out var message)
        ? new Packet(Port.Group, 0, timeNs, message)
        : new Packet(Port.Group, GroupStage.BadMacChannel, timeNs, []);
}
