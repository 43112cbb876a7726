namespace Edge.Bench.Evidence;

internal enum Sense
{
    /// <summary>A share of cases that should be high: warned in time, or found.</summary>
    Timely,

    /// <summary>A share of cases that should be low.</summary>
    FalseShare,

    FalsePerHour,
}

/// <summary>Where a figure's cases come from.</summary>
/// <param name="Name">In a few words, with whatever is made up about real data.</param>
internal sealed record Source(string Name, bool IsReal)
{
    public string Mark => IsReal ? "real" : "simulated";
}

/// <summary>What one figure counts.</summary>
/// <param name="Id">For scripts, as in "forward.100car.timely".</param>
/// <param name="Kind">Of the warnings that count; null for any.</param>
internal sealed record Metric(string Id, string Title, Sense Sense, Source Source, string? Kind = null)
{
    /// <summary>For a false rate: the id of the timely share that it is the price of. The two make a curve.</summary>
    public string? PriceOf { get; init; }
}

/// <summary>What one drive or picture adds to a figure.</summary>
/// <param name="Cluster">The same for outcomes that are not independent: those of one driver, or made from one event.</param>
/// <param name="Exposure">Cases, or hours.</param>
internal sealed record Outcome(Metric Metric, string Cluster, double Exposure, IReadOnlyDictionary<Contender, int> Counts)
{
    public IReadOnlyList<Lapse> Lapses { get; init; } = [];
}

/// <summary>A warning of Edge's that was late, missing or false.</summary>
/// <param name="Case">The drive or picture.</param>
/// <param name="Time">Of the deadline or the false warning, on the drive's clock.</param>
internal sealed record Lapse(string Case, double Time, string Text)
{
    /// <summary>The file that shows it, relative to the page.</summary>
    public string? Report { get; init; }
}
