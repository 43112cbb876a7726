using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>Puts a <see cref="DeviceReport"/> among the loop's inputs whenever there is news. For the loop's thread.</summary>
internal sealed class DeviceReporter(Sensor sensor)
{
    private long _lost;
    private bool _working = true;

    /// <param name="lost">Since the start.</param>
    public void Report(PacketBatch inputs, bool working, long lost)
    {
        var report = new DeviceReport(sensor, working, (uint)(lost - _lost));
        if ((lost != _lost || working != _working)
            && inputs.TryAdd(report.ToPacket(inputs.TimeNs, stackalloc byte[DeviceReport.Size])))
        {
            (_lost, _working) = (lost, working);
        }
    }
}
