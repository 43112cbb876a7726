using Edge.Algorithms;

namespace Edge.Runtime.Beliefs;

/// <summary>The objects around the car. The radar stage fills it anew in each cycle, and later stages fuse theirs in.</summary>
internal sealed class ObjectTable : IStateful
{
    public const int Capacity = 128;

    private readonly TrackedObject[] _objects = new TrackedObject[Capacity];
    private int _count;

    public Span<TrackedObject> All => _objects.AsSpan(0, _count);

    public void Clear() => _count = 0;

    /// <summary>False where the table is full; the caller counts that.</summary>
    public bool TryAdd(in TrackedObject tracked)
    {
        if (_count == Capacity)
        {
            return false;
        }

        _objects[_count++] = tracked;
        return true;
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _count);
        state.Values(All);
    }
}
