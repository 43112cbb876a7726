using Edge.Runtime.Core;

namespace Edge.Bench.Report;

/// <summary>The CPU times of a drive's cycles, in fixed memory. Percentiles are rounded up by 2% at most.</summary>
internal sealed class CycleTimes
{
    private const double Ratio = 1.02;

    private readonly long[] _histogram = new long[1200];
    private double _sumNs, _longestNs;
    private long? _lastStartNs;

    public long Count { get; private set; }

    /// <summary>Those that began two periods or more after the one before.</summary>
    public long Late { get; private set; }

    public double MeanMs => _sumNs / Math.Max(Count, 1) / 1e6;

    /// <summary>In ms.</summary>
    public Trace Trace { get; } = new();

    public void Add(double time, long startNs, long cpuNs)
    {
        Late += startNs - _lastStartNs >= 2 * Cadence.PeriodNs ? 1 : 0;
        (Count, _sumNs, _longestNs, _lastStartNs) = (Count + 1, _sumNs + cpuNs, Math.Max(_longestNs, cpuNs), startNs);
        _histogram[Math.Min((int)Math.Ceiling(Math.Log(Math.Max(cpuNs, 1), Ratio)), _histogram.Length - 1)]++;
        Trace.Add(time, cpuNs / 1e6);
    }

    /// <summary>In ms, for a share from 0 to 1.</summary>
    public double Percentile(double share)
    {
        var (bin, within) = (0, _histogram[0]);
        while (within < share * Count)
        {
            within += _histogram[++bin];
        }

        return Math.Min(Math.Pow(Ratio, bin), _longestNs) / 1e6;
    }
}
