using Edge.Algorithms;
using Edge.Drivers.V2x;

namespace Edge.Runtime.Beliefs;

/// <param name="OnAirAt">When it was last heard or sent, on the loop's clock.</param>
/// <param name="IsCarried">Whether the own car has passed it on. It goes on doing so however the road bends.</param>
internal readonly record struct KnownHazard(Denm Denm, double OnAirAt, bool IsCarried = false);

/// <summary>The events that others have reported, each in its newest version, until they expire.</summary>
internal sealed class HazardTable : IStateful
{
    private readonly KnownHazard[] _hazards = new KnownHazard[16];
    private int _count;

    public Span<KnownHazard> All => _hazards.AsSpan(0, _count);

    public bool IsFull => _count == _hazards.Length;

    /// <summary>Negative for an event that is not known.</summary>
    public int IndexOf(ActionId action)
    {
        var index = _count - 1;
        while (index >= 0 && _hazards[index].Denm.Action != action)
        {
            index--;
        }

        return index;
    }

    /// <summary>Makes a place at the end, and gives its index.</summary>
    public int Append() => _count++;

    public void ForgetExpired(double utc)
    {
        for (var index = _count - 1; index >= 0; index--)
        {
            if (utc > _hazards[index].Denm.DetectionUtc + _hazards[index].Denm.Validity)
            {
                _hazards[index] = _hazards[--_count];
            }
        }
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _count);
        state.Values(All);
    }
}
