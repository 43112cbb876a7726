using MathNet.Numerics.Distributions;

namespace Edge.Bench.Evidence;

/// <summary>A share or a rate, with its 95% interval.</summary>
/// <param name="Exposure">The cases that it is a share of, or the hours that it is a rate in.</param>
internal readonly record struct Estimate(int Count, double Exposure, double Low, double High)
{
    private const double Tail = 0.025;
    private const double Z = 1.959963984540054; // the normal quantile of that tail

    public double Value => Count / Exposure;

    /// <summary>
    /// Garwood's exact interval for the rate of a Poisson process. One driver's or one trip's hours are a cluster. Where the
    /// events crowd into a few of those, the count scatters more than Poisson's, and weighs less by that factor.
    /// </summary>
    public static Estimate Rate(IReadOnlyList<(int Count, double Hours)> clusters)
    {
        var (count, hours) = (clusters.Sum(cluster => cluster.Count), clusters.Sum(cluster => cluster.Hours));
        var variance = clusters.Sum(cluster => Math.Pow(cluster.Count - count * cluster.Hours / hours, 2));
        var dispersion = count == 0 ? 1 : Math.Max(variance / count, 1);
        var (events, exposure) = (count / dispersion, hours / dispersion);
        var low = count == 0 ? 0 : Gamma.InvCDF(events, exposure, Tail);
        return new Estimate(count, hours, low, Gamma.InvCDF(events + 1, exposure, 1 - Tail));
    }

    /// <summary>
    /// Wilson's interval. Cases that were made from one real event are a cluster. The more alike a cluster's outcomes are, the
    /// fewer cases they count for, by Kish's design effect; but never for fewer than one.
    /// </summary>
    public static Estimate Share(IReadOnlyList<(int Count, int Cases)> clusters)
    {
        var (count, cases) = (clusters.Sum(cluster => cluster.Count), clusters.Sum(cluster => cluster.Cases));
        var share = (double)count / cases;
        var variance = clusters.Sum(cluster => Math.Pow((cluster.Count - share * cluster.Cases) / cases, 2));
        var allAlike = count == 0 || count == cases || clusters.Count == 1;
        var effective = allAlike ? clusters.Count : Math.Clamp(share * (1 - share) / variance, clusters.Count, cases);

        var pull = Z * Z / effective;
        var middle = (share + pull / 2) / (1 + pull);
        var half = Math.Sqrt(pull * share * (1 - share) + pull * pull / 4) / (1 + pull);
        return new Estimate(count, cases, Math.Max(middle - half, 0), Math.Min(middle + half, 1));
    }
}
