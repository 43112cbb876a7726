using Edge.Bench.Scenarios;
using Edge.Bench.Simulation;

namespace Edge.Bench.Evidence;

/// <summary>Built-in scenes on fresh seeds, with a deaf driver, so that every contender meets the same drive.</summary>
internal sealed class ScenesGroup(Inquiry inquiry)
{
    private const double LongestHarmless = 45; // s of a scene that are played

    private static readonly Source Scenes = new("built-in scenes, fresh seeds", IsReal: false);
    private static readonly Metric Nhtsa = Timely("nhtsa", "NHTSA's three tests", ForwardRules.Kind);
    private static readonly Metric Drift = Timely("eu_2021_646", "EU lane departure test", DepartureRules.Kind);
    private static readonly Metric Crash = Timely("crash_risk", "oncoming and crossing cars", kind: null);

    private static readonly Metric Following = False("harmless", "harmless following", Nhtsa);
    private static readonly Metric Keeping = False("lane_keeping", "lane keeping", Drift);
    private static readonly Metric Passing = False("passing", "harmless oncoming and crossing", Crash);

    private static readonly string[] Meetings = ["risk/overtaking", "risk/turning-left", "risk/right-of-way-taken"];

    public static Group Group { get; } = new(
        "scenes",
        "Test protocols and scripted scenes",
        "NHTSA asks for a warning at a time to collision of 2.1, 2.4 and 2.0 s, and EU 2021/646 before the tyre is 0.3 m "
        + "past the line. For oncoming and crossing cars the warning must begin 1 s before the crash. A harmless run counts "
        + "once if it has a warning.",
        inquiry => new ScenesGroup(inquiry).Plan());

    private static Metric Timely(string id, string title, string? kind) =>
        new($"scenes.{id}", $"Timely, {title}", Sense.Timely, Scenes, kind);

    private static Metric False(string id, string title, Metric timely) =>
        new($"scenes.{id}", $"False, {title}", Sense.FalseShare, Scenes, timely.Kind) { PriceOf = timely.Id };

    private static bool IsHarmless(Case run) => run.Expectations.Any(wish => wish.NewCheck() is SilenceCheck)
        && !run.Expectations.Any(wish => wish.NewCheck() is AlertCheck);

    private static Func<Box, bool> TtcUnder(double seconds) => box =>
        box.Traffic.Ahead(box.Vehicle) is { } lead && Truth.TimeToCollision(box.Vehicle.Speed, lead) < seconds;

    private static bool IsPastLine(Box box) => Truth.Of(box.Vehicle, box.Traffic)["past_line"] > 0.3;

    private IEnumerable<Job> Plan() =>
    [
        .. Dangers(Nhtsa, ["forward/nhtsa-standing"], 100, ForwardRules.For, TtcUnder(2.1)),
        .. Dangers(Nhtsa, ["forward/nhtsa-braking"], 100, ForwardRules.For, TtcUnder(2.4)),
        .. Dangers(Nhtsa, ["forward/nhtsa-slower"], 100, ForwardRules.For, TtcUnder(2.0)),
        .. Harmless(Following, ["harmless"], 2, ForwardRules.For),
        .. Dangers(Drift, ["lanes/eu-2021-646"], 1, DepartureRules.For, IsPastLine),
        .. Harmless(Keeping, ["lanes/lane-keeping", "lanes/exit", "lanes/corner-cutting"], 1, DepartureRules.For),
        .. Dangers(Crash, Meetings, 8, TrafficRules.For, box => box.Traffic.Crash is not null, notice: 1),
        .. Harmless(Passing, [.. Meetings, "risk/four-cars", "risk/oncoming-traffic"], 2, TrafficRules.For),
    ];

    /// <summary>Each case of the scenarios, without their own seeds, on so many fresh ones.</summary>
    private IEnumerable<Scene> Runs(string[] names, int seeds, Func<Case, bool> wanted) =>
        from scenario in Catalogue.Find(names)
        from run in scenario.OnSeeds(1).Cases
        where wanted(run)
        let random = inquiry.Random(run.Title)
        from seed in Enumerable.Range(0, seeds * inquiry.Times).Select(_ => random.Index(int.MaxValue))
        let ego = run.Scene.Vehicles[0]
        select run.Scene with
        {
            Name = $"{run.Title} seed={seed}",
            Seed = seed,
            Vehicles = [ego with { Driver = ego.Driver! with { React = Response.None } }, .. run.Scene.Vehicles.Skip(1)],
        };

    /// <param name="isTooLate">First holds <paramref name="notice"/> seconds after the deadline.</param>
    private IEnumerable<Job> Dangers(
        Metric metric, string[] names, int seeds, Rules rules, Func<Box, bool> isTooLate, double notice = 0) =>
        Runs(names, seeds, run => !IsHarmless(run)).Select(scene => (Job)(() =>
        {
            double? tooLate = null;
            return inquiry.Judge(
                Drive.Of(scene),
                rules,
                hearing => tooLate is { } time
                    ? [hearing.Timely(metric, time - notice, counts: alarm => Concerns(metric, alarm))]
                    : throw new InvalidOperationException($"{scene.Name} never becomes dangerous"),
                watch: (run, _, loop) => tooLate ??= loop == run.Loop && isTooLate(((SimulatedRun)run).Box) ? run.Time : null);
        }));

    private IEnumerable<Job> Harmless(Metric metric, string[] names, int seeds, Rules rules) =>
        Runs(names, seeds, IsHarmless).Select(scene => (Job)(() => inquiry.Judge(
            Drive.Of(scene with { Duration = Math.Min(scene.Duration, LongestHarmless) }),
            rules,
            hearing => [hearing.False(metric, 1, alarm => Concerns(metric, alarm))])));

    /// <summary>Whoever overtakes does leave the lane.</summary>
    private static bool Concerns(Metric metric, Alarm alarm) => metric.Kind is not null || alarm.Kind != DepartureRules.Kind;
}
