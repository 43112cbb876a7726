using Edge.Algorithms;
using Edge.Drivers.V2x;

namespace Edge.Runtime.Perception;

/// <summary>Refuses DENMs that have expired, cannot be true, or are older than a version already heard.</summary>
internal sealed class DenmFilter(V2xDrops drops) : IStateful
{
    private const int Capacity = 64;

    /// <summary>How far a sender's clock may be ahead, s.</summary>
    private const double MostLead = 40;

    // The event first heard longest ago makes room.
    private readonly (ActionId Action, double ReferenceUtc)[] _newest = new (ActionId, double)[Capacity];
    private long _events;

    private Span<(ActionId Action, double ReferenceUtc)> Known => _newest.AsSpan(0, (int)Math.Min(_events, Capacity));

    /// <param name="utc">Null while the box does not know it.</param>
    public bool Passes(in Denm denm, double? utc)
    {
        var drop = !denm.HasPosition || Math.Max(denm.DetectionUtc, denm.ReferenceUtc) > utc + MostLead ? drops.Impossible
            : denm.DetectionUtc + denm.Validity < utc ? drops.Stale
            : IsNewest(denm) ? null
            : drops.Replayed;
        drop?.Add();
        return drop is null;
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _events);
        state.Values(Known);
    }

    private bool IsNewest(in Denm denm)
    {
        foreach (ref var known in Known)
        {
            if (known.Action == denm.Action)
            {
                known.ReferenceUtc = Math.Max(known.ReferenceUtc, denm.ReferenceUtc);
                return known.ReferenceUtc == denm.ReferenceUtc;
            }
        }

        _newest[_events++ % Capacity] = (denm.Action, denm.ReferenceUtc);
        return true;
    }
}
