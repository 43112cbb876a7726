using Edge.Bench.Silence;
using Edge.Bench.Simulation;
using Edge.Bench.Sumo;

namespace Edge.Bench.Evidence;

/// <summary>A short sample of the town of `edge-bench silence`, each car in a scene of its own.</summary>
internal static class TownGroup
{
    private const double Hours = 0.5;
    private const int Seconds = 300; // of traffic, which hold that many hours of trips several times over

    private static readonly Source Krems = new("SUMO in Krems, with parked cars, posts and rails", IsReal: false);

    private static readonly Metric Forward =
        new("town.forward", "False forward, in town", Sense.FalsePerHour, Krems, ForwardRules.Kind);

    private static readonly Metric Any = new("town.any", "False, in town, every function", Sense.FalsePerHour, Krems);

    public static Group Group { get; } = new(
        "town",
        "Ordinary driving in town",
        "Everything is on and nothing happens, so every warning is false. Each car's radar is askew, and its speed some per cent "
        + "off. The command silence drives the same town for longer, and lets the boxes meet.",
        Plan);

    private static IEnumerable<Job> Plan(Inquiry inquiry)
    {
        if (inquiry.Find("maps/krems.osm.pbf") is not { } map)
        {
            return [];
        }

        if (!SumoTown.IsInstalled)
        {
            inquiry.Remark("the town is left out; it needs the packages sumo and sumo-tools");
            return [];
        }

        // A town for each time, since one has only so many trips.
        var random = inquiry.Random("town");
        int[] seeds = [.. Enumerable.Range(0, inquiry.Times).Select(_ => random.Index(int.MaxValue))];
        var fleets = Work.WithProgress("SUMO", seeds, seed => new Fleet(Town.Simulate(map, seed, Seconds), Hours, seed).Apart());
        return fleets.SelectMany((scenes, town) =>
            scenes.Select(scene => (Job)(() => Judge(scene with { Name = $"town {town + 1} car {scene.Name}" }, inquiry))));
    }

    private static IEnumerable<Outcome> Judge(Scene scene, Inquiry inquiry)
    {
        var hours = scene.Duration / 3600;
        return inquiry.Judge(
            Drive.Of(scene),
            _ => ForwardRules.Plain().Concat(TrafficRules.Plain()).Where(rule => rule.Contender.Setting is null),
            hearing => [hearing.False(Forward, hours, _ => true), hearing.False(Any, hours, _ => true)]);
    }
}
