using Edge.Runtime.Model;

namespace Edge.Bench.Evidence;

/// <summary>One of the papers' methods, whose worth shows when it is switched off.</summary>
/// <param name="Off">The line of configuration that does so.</param>
internal sealed record Method(string Name, string Off, bool NeedsJunction = false)
{
    public static IReadOnlyList<Method> All { get; } =
    [
        new("maximum entropy", "risk.max_entropy = false"),
        new("Markov occupancy", "risk.occupancy = false"),
        new("cost-to-go", "turn_intent.cost_to_go = false", NeedsJunction: true),
        new("HMMs", "manoeuvres.enabled = false"),
    ];

    public Contender Without => new(Role.Without, Name);

    public bool RunsIn(World world) =>
        !NeedsJunction || (world.Map.Roads is { } map && Enumerable.Range(0, map.Lanes.Length).Any(lane => map.Lanes[lane].IsTurn));
}
