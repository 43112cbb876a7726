using Edge.Runtime.Cycle;
using Edge.Runtime.Perception;

namespace Edge.Bench.Evidence;

/// <summary>One of the papers' methods, whose worth shows when it is switched off.</summary>
/// <param name="Off">The line of configuration that does so.</param>
internal sealed record Method(string Name, string Off, bool NeedsJunction = false)
{
    public static Method Hmms { get; } = new("HMMs", "manoeuvres.enabled = false");

    public static IReadOnlyList<Method> All { get; } =
    [
        new("maximum entropy", "risk.max_entropy = false"),
        new("Markov occupancy", "risk.occupancy = false"),
        new("cost-to-go", "turn_intent.cost_to_go = false", NeedsJunction: true),
        Hmms,
    ];

    public Contender Without => new(Role.Without, Name);

    public bool RunsIn(LoopSetup setup)
    {
        var path = setup.Choice.Map ?? setup.Settings.Map.File;
        var map = NeedsJunction && path is not null ? setup.Files.Load(path, bytes => MapFile.Parse(bytes)) : null;
        return !NeedsJunction || (map is not null && Enumerable.Range(0, map.Lanes.Length).Any(lane => map.Lanes[lane].IsTurn));
    }
}
