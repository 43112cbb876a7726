using Edge.Bench.Simulation;
using Edge.Runtime.Core;

namespace Edge.Bench.Radio;

/// <summary>Joins a box to the air: it gets what the others send, and they get what it sends.</summary>
internal sealed class BoxRadio : IDevice
{
    private readonly Vehicle _vehicle;
    private readonly Air _air;

    public BoxRadio(Mount mount, Air air)
    {
        (_vehicle, _air) = (mount.Vehicle, air);
        air.Listen(mount);
    }

    public void Step()
    {
    }

    public void Hear(PacketBatch outputs)
    {
        foreach (var packet in outputs)
        {
            _air.Broadcast(_vehicle, packet.Port, packet.Bytes);
        }
    }
}
