using Edge.Algorithms.Tracking;

namespace Edge.Algorithms.Roads;

/// <summary>
/// Tells a car that stands in the lane from the roadside. Nearly all that stands is roadside, and any error in the road ahead
/// sweeps some of it across the own line for a moment. So evidence gathers on each track while it is seen on that line, and
/// drains while it is seen beside it. Nothing that happens to another track takes it away.
/// </summary>
internal sealed class OnRoadEvidence(int capacity) : IStateful
{
    // In seconds on the line.
    private const double Needed = 0.6;
    private const double Least = -0.5;
    private const double Most = 1.2;
    private const double ShowedLate = -1; // where that starts which a radar finds later than any car

    private const double Unconfirmed = 0.2; // s: a radar has had a new track for about this long
    private const double Edge = 0.5; // m: this far inside the own way, a place counts in full
    private const double SeenRoadGain = 3; // a line that a camera or a map shows hardly sweeps

    private Entry[] _last = new Entry[capacity], _next = new Entry[capacity];
    private int _lastCount, _nextCount;

    /// <summary>Forgets the tracks that were not updated since the last call.</summary>
    public void BeginCycle()
    {
        (_last, _next) = (_next, _last);
        _lastCount = _nextCount;
        _nextCount = 0;
    }

    /// <param name="track">The radar's own.</param>
    /// <param name="inside">How far it is inside the own way; m, negative beside it.</param>
    /// <param name="sigma">Of that, m. Being beside the way says little where the road is uncertain.</param>
    /// <returns>Whether it is on the road.</returns>
    public bool Update(in TrackedObject track, double inside, double sigma, bool isRoadSeen)
    {
        // A track's age stands still while it is not seen.
        var (id, age) = (track.Id, track.Age);
        var entry = new Entry(id, Math.Max(age - Unconfirmed, 0), track.ShowedLate ? ShowedLate : 0);
        foreach (var known in _last.AsSpan(0, _lastCount))
        {
            entry = known.Id == id ? known : entry;
        }

        var gain = isRoadSeen && !track.ShowedLate ? SeenRoadGain : 1;
        var rate = inside > 0 ? gain * Math.Min(inside / Edge, 1) : Math.Max(inside / (Edge + 2 * sigma), -1);
        var seconds = Math.Clamp(entry.Seconds + rate * (age - entry.Age), Math.Min(Least, entry.Seconds), Most);
        _next[_nextCount++] = new Entry(id, age, seconds);
        return seconds >= Needed;
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _nextCount);
        state.Values(_next.AsSpan(0, _nextCount));
    }

    private readonly record struct Entry(long Id, double Age, double Seconds);
}
