namespace Edge.Runtime.Core;

/// <summary>Confirms a condition once it has held for some cycles in a row.</summary>
internal struct Debounce(int cycles)
{
    private int _held;

    public bool Update(bool condition)
    {
        _held = condition ? Math.Min(_held + 1, cycles) : 0;
        return _held >= cycles;
    }
}
