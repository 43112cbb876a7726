using Edge.Algorithms.MaxEntropy;

namespace Edge.Bench.Risk;

/// <summary>
/// Checks that a model's risk never falls as the TTC shrinks, for every state and every absence of the other measures.
/// </summary>
internal static class TtcOrder
{
    /// <summary>The table holds single-precision numbers.</summary>
    private const double Rounding = 1e-6;

    /// <summary>Each case in which it falls, in words.</summary>
    public static IEnumerable<string> Breaches(RiskTable table)
    {
        var ttcs = Values(table, FollowingMeasures.TtcIndex).SkipLast(1).ToArray();
        return from thw in Values(table, 1)
               from speed in Values(table, 2)
               from closing in Values(table, 3)
               from leadAccel in Values(table, 4)
               from accel in Values(table, 5)
               from crash in Values(table, FollowingMeasures.CrashIndex)
               from pair in ttcs.Zip(ttcs.Skip(1))
               let measures = new FollowingMeasures(pair.First, thw, speed, closing, leadAccel, accel, crash)
               let shorter = table.Assess(measures)
               let longer = table.Assess(measures with { Ttc = pair.Second })
               where shorter.Conflict < longer.Conflict - Rounding || shorter.SevereConflict < longer.SevereConflict - Rounding
               select $"below a ttc of {pair.Second}, p_conflict goes from {longer.Conflict:0.####} to {shorter.Conflict:0.####} "
                   + $"and p_severe from {longer.SevereConflict:0.####} to {shorter.SevereConflict:0.####}, "
                   + $"at {Describe(measures)}";
    }

    /// <summary>A value in each state, then none.</summary>
    private static double?[] Values(RiskTable table, int measure) =>
        table.Edges(measure) is [var first, ..] ? [first - 0.1, .. table.Edges(measure), null] : [null];

    private static string Describe(FollowingMeasures measures) =>
        string.Join(
            ", ", FollowingMeasures.Names.Select((name, i) => $"{name} {measures[i]?.ToString("0.##") ?? "unknown"}").Skip(1));
}
