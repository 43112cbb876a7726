using Edge.Drivers.Gnss;
using Edge.Drivers.Linux;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Perception;

namespace Edge.Firmware.Devices;

/// <summary>The GNSS receiver's serial port.</summary>
internal sealed class GnssDevice(string path, GnssSettings settings) : Device(path, Sensor.Gnss, ringBytes: 64 << 10)
{
    protected override void Serve(CancellationToken stop)
    {
        using var receiver = UbloxReceiver.Open(Name, settings.Baud, settings.Configure, stop);
        Opened();
        Span<byte> bytes = stackalloc byte[1024];
        while (!stop.IsCancellationRequested)
        {
            if (receiver.Read(bytes, PollMs) is > 0 and var count)
            {
                Put(new Packet(Port.Gnss, 0, MonotonicClock.NowNs, bytes[..count]));
            }
        }
    }
}
