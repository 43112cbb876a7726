namespace Edge.Runtime.Core;

/// <summary>Keeps the few items with the lowest scores, the lowest first.</summary>
internal sealed class Shortlist(int capacity)
{
    // One more place takes whatever drops out.
    private readonly int[] _items = new int[capacity + 1];
    private readonly double[] _scores = new double[capacity + 1];
    private int _count;

    public ReadOnlySpan<int> Items => _items.AsSpan(0, _count);

    public void Clear() => _count = 0;

    /// <summary>False where the list was full, so that this item or another had to go.</summary>
    public bool Offer(int item, double score)
    {
        var place = _count;
        for (; place > 0 && _scores[place - 1] > score; place--)
        {
            _items[place] = _items[place - 1];
            _scores[place] = _scores[place - 1];
        }

        _items[place] = item;
        _scores[place] = score;
        var hadRoom = _count < capacity;
        _count += hadRoom ? 1 : 0;
        return hadRoom;
    }
}
