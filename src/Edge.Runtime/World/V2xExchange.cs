using Edge.Algorithms;
using Edge.Algorithms.Tracking;
using Edge.Drivers.V2x;
using Edge.Runtime.Core;

namespace Edge.Runtime.Beliefs;

/// <summary>What the other stages get from V2X in this cycle, and what they hand to it.</summary>
internal sealed class V2xExchange : IStateful
{
    public const int MostNeighbours = 48, MostDenmsIn = 16, MostDenmsOut = 8;

    private ushort _lastAction;

    /// <summary>Moved forward to now, those that matter most first. Empty while the own position is unknown.</summary>
    public ReadOnlySpan<Neighbour> Neighbours => Ranked.Items;

    /// <summary>Those that came in this cycle and still hold, repeats included.</summary>
    public ReadOnlySpan<Denm> Denms => Received.Items;

    /// <summary>
    /// The own ID, which lasts for the drive. Null without V2X, and until the first fix unless it is configured.
    /// </summary>
    public uint? Station { get; set; }

    /// <summary>Whether V2X is on and the own place and UTC are known.</summary>
    public bool CanSend { get; set; }

    public BoundedList<Neighbour> Ranked { get; } = new(MostNeighbours);

    public BoundedList<Denm> Received { get; } = new(MostDenmsIn);

    public BoundedList<Denm> Outbox { get; } = new(MostDenmsOut);

    /// <summary>The name for a new event of the own car's.</summary>
    public ActionId NextAction() => new(Station ?? 0, ++_lastAction);

    /// <summary>Broadcasts an own DENM, or forwards another's, in this cycle.</summary>
    public bool TrySend(in Denm denm) => CanSend && Outbox.TryAdd(denm);

    public void Transfer(StateTransfer state)
    {
        Station = state.Value(Station);
        state.Value(ref _lastAction);
    }
}
