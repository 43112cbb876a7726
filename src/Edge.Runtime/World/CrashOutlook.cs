using Edge.Algorithms;
using Edge.Algorithms.Reachability;

namespace Edge.Runtime.Beliefs;

/// <summary>The crashes that `crash_risk` speaks of. Any other is left to the forward, side and cross-traffic warnings.</summary>
internal enum CrashKind : byte
{
    Other,
    HeadOn,
    TurningAcross,
    RightOfWayTaken,
}

/// <summary>The likeliest crash of a kind that `crash_risk` speaks of. The default is none.</summary>
/// <param name="Probability">Of such a crash with this vehicle.</param>
/// <param name="Sure">The part of it on paths where nothing harmless explains what was measured.</param>
/// <param name="Time">Until the crash is expected, s.</param>
/// <param name="Distance">To the other vehicle, m.</param>
internal readonly record struct CrashThreat(
    CrashKind Kind, int Id, Side Side, double Probability, double Sure, double Time, double Distance, double Speed);

/// <summary>What the others' occupancy means for the own predicted path.</summary>
internal struct CrashOutlook
{
    /// <summary>The probability of a crash in each span of time.</summary>
    public PerSpan Spans;

    public CrashThreat Threat;

    /// <summary>The track that was the lead, and the probability of a crash if it stays in the way. Id 0 is none.</summary>
    public (long Id, double Probability) WithLead;

    public readonly double Probability => Sum(Spans);

    public static double Sum(in PerSpan spans)
    {
        var sum = 0.0;
        foreach (var span in spans)
        {
            sum += span;
        }

        return sum;
    }

    /// <summary>Counts in one more vehicle, whose driver is taken to act independently of the others.</summary>
    public void Add(in PerSpan spans)
    {
        double known = 0, added = 0, both = 0;
        for (var i = 0; i < PerSpan.Count; i++)
        {
            (known, added) = (known + Spans[i], Math.Min(added + spans[i], 1));
            var either = Math.Min(known + added - known * added, 1);
            (Spans[i], both) = (Math.Max(either - both, 0), either);
        }
    }
}
