using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Edge.Runtime.Core;

/// <summary>A list of at most eight, held by value, so that it can be part of a message or of the loop's state.</summary>
internal struct Few<T>
    where T : unmanaged
{
    public const int Capacity = 8;

    private Slots _slots;

    public int Count { get; set; }

    [UnscopedRef]
    public readonly ReadOnlySpan<T> All => _slots[..Count];

    [UnscopedRef]
    public ref T this[int index] => ref _slots[index];

    public void Add(in T item) => _slots[Count++] = item;

    [InlineArray(Capacity)]
    private struct Slots
    {
        private T _first;
    }
}
