namespace Edge.Bench.Evidence;

/// <summary>One figure: every contender's result on the same cases.</summary>
internal sealed class Score(Metric metric, IReadOnlyList<Outcome> outcomes)
{
    public Metric Metric => metric;

    public IEnumerable<Lapse> Lapses => outcomes.SelectMany(outcome => outcome.Lapses);

    /// <summary>Those that were tried on every case, Edge first.</summary>
    public IReadOnlyList<Contender> Contenders { get; } =
    [
        .. outcomes[0].Counts.Keys.Where(contender => outcomes.All(outcome => outcome.Counts.ContainsKey(contender)))
            .OrderBy(contender => contender.Role),
    ];

    public Estimate this[Contender contender]
    {
        get
        {
            var clusters = outcomes.GroupBy(outcome => outcome.Cluster, (_, same) =>
                (Count: same.Sum(outcome => outcome.Counts[contender]), Exposure: same.Sum(outcome => outcome.Exposure)));
            return metric.Sense == Sense.FalsePerHour
                ? Estimate.Rate([.. clusters])
                : Estimate.Share([.. clusters.Select(cluster => (cluster.Count, (int)cluster.Exposure))]);
        }
    }

    /// <summary>In the order in which the figures first come up. One without any exposure is left out.</summary>
    public static List<Score> Of(IEnumerable<Outcome> outcomes) =>
    [
        .. outcomes.Where(outcome => outcome.Exposure > 0).GroupBy(outcome => outcome.Metric)
            .Select(same => new Score(same.Key, [.. same])),
    ];

    /// <summary>As they are named, without the points of their curves.</summary>
    public IEnumerable<Contender> Named(Role role) => Contenders.Where(each => each.Role == role && each.Setting is null);

    /// <summary>
    /// Case by case, how often a contender does better than Edge, and how often worse. Since both had the same cases and the
    /// same noise, this shows a difference that their intervals are too wide for.
    /// </summary>
    public (int Better, int Worse) AgainstEdge(Contender contender)
    {
        var sign = metric.Sense == Sense.Timely ? 1 : -1;
        int[] gains = [.. outcomes.Select(outcome => sign * (outcome.Counts[contender] - outcome.Counts[Contender.Edge]))];
        return (gains.Where(gain => gain > 0).Sum(), -gains.Where(gain => gain < 0).Sum());
    }
}
