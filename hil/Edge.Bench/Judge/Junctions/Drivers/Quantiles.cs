using Edge.Algorithms.Numerics;

namespace Edge.Bench.Junctions;

/// <summary>A distribution of which five quantiles were measured. Its two ends are ours.</summary>
internal sealed class Quantiles(double least, double p5, double p25, double median, double p75, double p95, double most)
{
    private static readonly double[] Shares = [0, 0.05, 0.25, 0.5, 0.75, 0.95, 1];

    private readonly double[] _values = [least, p5, p25, median, p75, p95, most];

    /// <summary>Values are spread evenly between neighbouring quantiles.</summary>
    public double Draw(SeededRandom random)
    {
        var share = random.Uniform();
        var above = Array.FindIndex(Shares, known => known > share);
        return _values[above - 1] + (_values[above] - _values[above - 1]) * Ramp.Of(share, Shares[above - 1], Shares[above]);
    }
}
