using Edge.Bench.Simulation;
using Edge.Runtime.Core;

namespace Edge.Bench.Radio;

/// <summary>Carries packets between the radios of one run.</summary>
internal sealed class Air
{
    private readonly AirModel _model;
    private readonly List<Mount> _receivers = [];

    public Air(AirModel model, Traffic traffic)
    {
        _model = model;
        traffic.Removed += vehicle => _receivers.RemoveAll(receiver => receiver.Vehicle == vehicle);
    }

    public void Listen(Mount receiver) => _receivers.Add(receiver);

    public void Broadcast(Vehicle sender, Port port, ReadOnlySpan<byte> bytes)
    {
        foreach (var receiver in _receivers.Where(receiver => receiver.Vehicle != sender))
        {
            var distance = (receiver.Vehicle.Position - sender.Position).Length;
            var delays = _model.Arrivals(sender.Name, receiver.Vehicle.Name, distance, receiver.Traffic.Time, receiver.Random);
            foreach (var delay in delays)
            {
                receiver.Send(port, 0, bytes, delay);
            }
        }
    }
}
