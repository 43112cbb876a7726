namespace Edge.Bench.Risk;

/// <summary>Sums the risk over a drive, so that drivers or functions can be compared (Braun et al.).</summary>
internal sealed class DriveScore
{
    private const double RowPeriod = 0.1;

    private double _conflict, _severe;

    public double Seconds { get; private set; }

    /// <summary>The expected seconds in conflict for each hour driven; null without any driving.</summary>
    public double? ConflictPerHour => PerHour(_conflict);

    /// <summary>The same for severe conflicts.</summary>
    public double? SeverePerHour => PerHour(_severe);

    /// <summary>Takes a row of the `risk` topic.</summary>
    public void Add(double conflict, double severe) =>
        (Seconds, _conflict, _severe) = (Seconds + RowPeriod, _conflict + conflict * RowPeriod, _severe + severe * RowPeriod);

    private double? PerHour(double seconds) => Seconds > 0 ? seconds / Seconds * 3600 : null;
}
