using System.Runtime.InteropServices;

namespace Edge.Runtime.Core;

/// <summary>What a stage is built with. Stages declare their topics and counters here, in their constructors.</summary>
internal sealed class LoopContext
{
    private readonly List<Topic> _topics = [];
    private readonly List<Counter> _counters = [];

    public LoopContext(SetupFiles files)
    {
        Files = files;
        Outputs = new CycleOutputs(Counter("outputs_dropped"));
    }

    public SetupFiles Files { get; }

    public CycleOutputs Outputs { get; }

    public IReadOnlyList<Topic> Topics => _topics;

    public ReadOnlySpan<Counter> Counters => CollectionsMarshal.AsSpan(_counters);

    /// <summary>Declare a topic even where the function is off, so that every recording has the same tables.</summary>
    public Topic Topic(string name, params Field[] fields)
    {
        _topics.Add(new Topic(_topics.Count, name, fields, Outputs.Rows));
        return _topics[^1];
    }

    public int IndexOf(string topic) => _topics.FindIndex(declared => declared.Name == topic);

    /// <summary>The counter of that name, made on first request. The loop saves and restores it.</summary>
    public Counter Counter(string name)
    {
        if (_counters.Find(counter => counter.Name == name) is not { } found)
        {
            _counters.Add(found = new Counter(name));
        }

        return found;
    }
}
