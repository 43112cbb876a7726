namespace Edge.Runtime.Core;

/// <summary>A list that never grows beyond the room that it was made with.</summary>
internal sealed class BoundedList<T>(int capacity)
    where T : struct
{
    private readonly T[] _items = new T[capacity];

    public int Count { get; set; }

    public Span<T> Items => _items.AsSpan(0, Count);

    /// <summary>All of the room, for filling it directly before setting <see cref="Count"/>.</summary>
    public Span<T> Room => _items;

    public bool TryAdd(in T item)
    {
        if (Count == _items.Length)
        {
            return false;
        }

        _items[Count++] = item;
        return true;
    }
}
