using Edge.Drivers.Can;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Firmware.Devices;

/// <summary>One CAN interface. Its ring holds a second of a saturated bus.</summary>
internal sealed class CanDevice(string name, byte bus) : Device(name, Sensor.Can, ringBytes: 256 << 10)
{
    protected override void Serve(CancellationToken stop)
    {
        using var socket = CanSocket.Open(Name);
        Opened();
        Span<byte> packed = stackalloc byte[CanFrame.MaxPacked];
        for (var dropped = 0L; !stop.IsCancellationRequested; dropped = socket.Dropped)
        {
            for (int i = 0, count = socket.Receive(PollMs); i < count; i++)
            {
                Put(new Packet(Port.Can, bus, socket.TimeNs(i), socket.Frame(i).Pack(packed)));
            }

            Lose(socket.Dropped - dropped);
        }
    }
}
