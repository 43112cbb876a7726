using Edge.Algorithms.Numerics;
using Edge.Bench.Junctions;

namespace Edge.Bench.Evidence;

/// <summary>Crashes and harmless meetings in the built-in town, whose drivers stop and pull out as real ones do.</summary>
internal sealed class JunctionsGroup(Inquiry inquiry)
{
    private const int CasesOfEach = 80;
    private const double Reaction = 1; // s from the warning to the last moment to brake
    private const double QuickReaction = 0.5; // s

    private static readonly Source Town = new("built-in town, drivers matched to real ones", IsReal: false);
    private static readonly Metric RunsSign = Timely("runs_sign", "the driver runs the sign");
    private static readonly Metric PullsOut = Timely("pulls_out", "the driver stops and pulls out");
    private static readonly Metric OtherRuns = Timely("other_runs_sign", "the other runs the sign");
    private static readonly Metric OtherRunsQuick = Timely("other_runs_sign_0_5s", "the same with 0.5 s to react");
    private static readonly Metric Stops = False("stops", "the driver gives way", PullsOut);
    private static readonly Metric OtherStops = False("other_stops", "the other gives way", OtherRuns);
    private static readonly Metric AllWay = False("all_way_stop", "all-way stops", PullsOut);
    private static readonly Metric Turn = new("junctions.turn_intent", "Turn or straight on, told right", Sense.Timely, Town);

    private readonly TestGround _ground = TestGround.Town();

    public static Group Group { get; } = new(
        "junctions",
        "At junctions",
        "The other car is hidden and sends CAMs, and every position drifts by 1 m on each axis. A timely warning leaves 1 s to "
        + "react before the last moment to brake at 7 m/s². Turn intent is judged without the indicator, 1.5 s before the last "
        + "moment to stop at the line.",
        inquiry => new JunctionsGroup(inquiry).Plan());

    private static Metric Timely(string id, string title) => new($"junctions.{id}", $"Timely, {title}", Sense.Timely, Town);

    private static Metric False(string id, string title, Metric timely) =>
        new($"junctions.{id}", $"False, {title}", Sense.FalseShare, Town) { PriceOf = timely.Id };

    private static Outcome[] Judge(JunctionCase drawn, Hearing hearing) => (drawn.Kind, drawn.Deadline ?? 0) switch
    {
        (JunctionKind.OwnRunsSign, var last) => [hearing.Timely(RunsSign, last - Reaction)],
        (JunctionKind.OwnPullsOut, var last) => [hearing.Timely(PullsOut, last - Reaction)],
        (JunctionKind.OtherRunsSign, var last) =>
            [hearing.Timely(OtherRuns, last - Reaction), hearing.Timely(OtherRunsQuick, last - QuickReaction)],
        (JunctionKind.OwnStops, _) => [hearing.False(Stops, 1, _ => true)],
        (JunctionKind.OtherStops, _) => [hearing.False(OtherStops, 1, _ => true)],
        _ => [hearing.False(AllWay, 1, _ => true)],
    };

    private IEnumerable<Job> Plan()
    {
        var (meetings, turns) = (new JunctionCases(_ground), new TurnCases(_ground));
        var numbers = Enumerable.Range(1, CasesOfEach * inquiry.Times);
        SeededRandom Random(object kind, int number) => inquiry.Random($"junction {kind} {number}");
        return
        [
            .. from kind in Enum.GetValues<JunctionKind>()
               from number in numbers
               select (Job)(() => Judge(meetings.Draw(kind, Random(kind, number)), number)),
            .. numbers.Select(number => (Job)(() => Judge(turns.Draw(Random("turn", number)), number))),
        ];
    }

    private IEnumerable<Outcome> Judge(JunctionCase drawn, int number)
    {
        var drive = Drive.Of(drawn.Scene with { Name = $"{drawn.Scene.Name} {number}: {drawn.Description}" });
        var hasPriority = drawn.Kind is JunctionKind.OtherRunsSign or JunctionKind.OtherStops;
        return inquiry.Judge(
            drive,
            loop => JunctionRules.Plain().Concat(hasPriority ? [] : JunctionRules.EdgeCurve(inquiry.Tuned(drive.Box), loop)),
            hearing => Judge(drawn, hearing));
    }

    private IEnumerable<Outcome> Judge(TurnCase drawn, int number)
    {
        const double After = 1; // s that are played beyond the moment, for the report
        var plain = Contender.Plain($"Under {PlainTurnRule.Threshold} m/s at the line");
        var drive = Drive.Of(drawn.Scene with
        {
            Name = $"turn {number}: {drawn.Description}",
            Duration = Math.Min(drawn.Moment + After, drawn.Scene.Duration),
        });
        OrderedDictionary<Contender, int> right = [];
        var wrong = new Lapse(drive.Name, drawn.Moment, drawn.Turns ? "the turn is not believed" : "straight on is not believed");
        return inquiry.Judge(
            drive,
            _ => [],
            _ => [new Outcome(Turn, drive.Name, 1, right) { Lapses = right[Contender.Edge] == 1 ? [] : [wrong] }],
            watch: (run, contender, loop) =>
            {
                if (run.Time >= drawn.Moment && right.TryAdd(contender, drawn.IsBeliefRight(loop) ? 1 : 0))
                {
                    right.TryAdd(plain, drawn.IsPlainRuleRight(run.Loop) ? 1 : 0);
                }
            });
    }
}
