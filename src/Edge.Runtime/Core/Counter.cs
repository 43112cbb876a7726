namespace Edge.Runtime.Core;

/// <summary>Counts one kind of fault or overflow since the start. The `health` topic lists those above zero.</summary>
internal sealed class Counter(string name)
{
    public string Name => name;

    public long Value { get; set; }

    public void Add(long count = 1) => Value += count;
}
