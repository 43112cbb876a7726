using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;

namespace Edge.Algorithms.Roads;

/// <summary>Where a standing thing is against the own way.</summary>
/// <param name="Offset">From the line that the own car keeps; m, left positive.</param>
/// <param name="Reach">Within this offset it is in the way, m.</param>
/// <param name="Sigma">Of the offset, m.</param>
/// <param name="IsClearCase">Whether a camera or a map shows the road, and nothing else stands near.</param>
internal readonly record struct Sighting(double Offset, double Reach, double Sigma, bool IsClearCase);

/// <summary>
/// Tells a car that stands in the lane from the roadside. Nearly all that stands is roadside, and any error in the road ahead
/// sweeps some of it across the own line for a moment. So evidence gathers on each track while it keeps its place on that line,
/// and drains while it is seen beside it. Nothing that happens to another track takes it away.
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
    private const double ClearGain = 3; // a line that is seen hardly sweeps, and a thing that stands alone is no rail

    // What stands keeps its offset. Where that strays from its mean, the line is sweeping, and what was gathered is void.
    private const double Memory = 0.7; // s
    private const double Steady = 0.6; // m
    private const double Swept = 1.4; // m

    private Entry[] _last = new Entry[capacity], _next = new Entry[capacity];
    private int _lastCount, _nextCount;

    public static bool StandsAlone(in TrackedObject track, ReadOnlySpan<TrackedObject> seen)
    {
        const double Near = 14; // m: more than from one bright joint of a rail to the next
        foreach (ref readonly var other in seen)
        {
            if (other.Id != track.Id && other.IsReal && other.MayBeRoadside && (other.Position - track.Position).Length < Near)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Forgets the tracks that were not updated since the last call.</summary>
    public void BeginCycle()
    {
        (_last, _next) = (_next, _last);
        _lastCount = _nextCount;
        _nextCount = 0;
    }

    /// <param name="track">The radar's own.</param>
    /// <returns>Whether it is on the road.</returns>
    public bool Update(in TrackedObject track, in Sighting seen)
    {
        // A track's age stands still while it is not seen.
        var (id, age) = (track.Id, track.Age);
        var entry = new Entry(id, Math.Max(age - Unconfirmed, 0), track.ShowedLate ? ShowedLate : 0, seen.Offset);
        foreach (var known in _last.AsSpan(0, _lastCount))
        {
            entry = known.Id == id ? known : entry;
        }

        var (elapsed, inside) = (age - entry.Age, seen.Reach - Math.Abs(seen.Offset));
        var gain = seen.IsClearCase && !track.ShowedLate ? ClearGain : 1;
        var rate = inside > 0 ? gain * Math.Min(inside / Edge, 1) : Math.Max(inside / (Edge + 2 * seen.Sigma), -1);
        var most = Most * (1 - Ramp.Of(Math.Abs(seen.Offset - entry.Offset) - seen.Sigma / 2, Steady, Swept));
        var seconds = Math.Clamp(entry.Seconds + rate * elapsed, Math.Min(Least, entry.Seconds), most);
        _next[_nextCount++] = new Entry(id, age, seconds, double.Lerp(entry.Offset, seen.Offset, elapsed / (elapsed + Memory)));
        return seconds >= Needed;
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _nextCount);
        state.Values(_next.AsSpan(0, _nextCount));
    }

    /// <param name="Offset">The mean of late.</param>
    private readonly record struct Entry(long Id, double Age, double Seconds, double Offset);
}
