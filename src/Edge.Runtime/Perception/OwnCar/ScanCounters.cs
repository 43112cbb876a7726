using Edge.Algorithms;

namespace Edge.Runtime.Perception;

/// <summary>Watches the rolling counters of a radar's messages, to tell a frozen radar from a still scene.</summary>
internal sealed class ScanCounters : IStateful
{
    // A radar's messages have consecutive IDs, so the low bits tell them apart.
    private readonly Watch[] _watches = new Watch[64];

    /// <summary>
    /// Seconds for which the message has carried this count. A counter that never advanced is not in use, and gives 0.
    /// </summary>
    public double StoodFor(uint id, double count, double time)
    {
        ref var watch = ref _watches[id % _watches.Length];
        if (watch.Values == 0 || count != watch.Count)
        {
            watch = new Watch(count, time, Math.Min(watch.Values + 1, 2));
        }

        return watch.Values < 2 ? 0 : time - watch.Since;
    }

    public void Transfer(StateTransfer state) => state.Values<Watch>(_watches);

    private readonly record struct Watch(double Count, double Since, long Values);
}
