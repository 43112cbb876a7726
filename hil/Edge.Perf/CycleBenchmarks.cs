using Edge.Runtime.Recording;

namespace Edge.Perf;

/// <summary>The whole cycle under the full load, by stage, and with ten times the neighbours.</summary>
internal static class CycleBenchmarks
{
    public static void Run(Figures figures)
    {
        using var full = new FullLoad().Measure(leastCycles: 10_000);
        figures.Add("cycle.mean", full.Whole.Mean, "µs", budget: 700);
        figures.Add("cycle.p50", full.Whole.Percentile(50), "µs");
        figures.Add("cycle.p99", full.Whole.Percentile(99), "µs");
        figures.Add("cycle.p99.9", full.Whole.Percentile(99.9), "µs", budget: 2000);
        figures.Add("cycle.max", full.Whole.Percentile(100), "µs");
        foreach (var stage in full.Stages.Append(full.Writing))
        {
            figures.Add($"cycle.{stage.Name}.mean", stage.Mean, "µs");
            figures.Add($"cycle.{stage.Name}.p99.9", stage.Percentile(99.9), "µs");
        }

        figures.Add("cycle.recording", full.MegabytesPerMinute, "MB/min", budget: 3);

        using var crowded = new FullLoad(crowd: 10).Measure(leastCycles: 2000);
        figures.Add(
            "cycle.320_neighbours", crowded.Whole.Mean, "µs", baseline: new("32 neighbours", full.Whole.Mean), mostShare: 10);
    }
}
