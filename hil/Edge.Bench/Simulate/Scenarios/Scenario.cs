using Edge.Bench.Simulation;

namespace Edge.Bench.Scenarios;

/// <summary>A scenario file, with its sweep spread out.</summary>
internal sealed record Scenario(string Name, string Description, IReadOnlyList<Case> Cases)
{
    /// <summary>Each choice of the sweep on that many seeds in a row, in place of the file's `runs`.</summary>
    /// <param name="first">Null keeps each choice's first seed.</param>
    public Scenario OnSeeds(int count, long? first = null) =>
        this with { Cases = [.. Cases.DistinctBy(run => run.Choice).SelectMany(run => run.OnSeeds(count, first))] };
}

/// <summary>One choice of a scenario's parameters. Its runs differ in their seeds alone, and are judged together.</summary>
/// <param name="Index">Tells apart two choices that have the same label.</param>
/// <param name="Label">As in "speed=50"; empty for a scenario's only choice.</param>
internal readonly record struct Choice(int Index, string Label);

/// <summary>One run: a choice of the sweep's values, and a seed.</summary>
/// <param name="Label">As in "speed=50 seed=2"; empty for a scenario's only run.</param>
internal sealed record Case(string Label, Scene Scene, IReadOnlyList<Expectation> Expectations)
{
    public string Title => $"{Scene.Name} {Label}".TrimEnd();

    public Choice Choice { get; init; } = new(0, Label);

    public Demand Demand { get; init; } = Demand.AllPass;

    /// <summary>The vehicles that are to come into the scene later.</summary>
    public IReadOnlyList<VehiclePlan> Entrants { get; init; } = [];

    /// <inheritdoc cref="Scenario.OnSeeds"/>
    public IEnumerable<Case> OnSeeds(int count, long? first = null) =>
        Enumerable.Range(0, count).Select(run => (first ?? Scene.Seed) + run).Select(seed => this with
        {
            Label = count > 1 ? $"{Choice.Label} seed={seed}".TrimStart() : Choice.Label,
            Scene = Scene with { Seed = seed },
        });
}
