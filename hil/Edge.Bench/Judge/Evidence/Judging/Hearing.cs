using System.Text.Json;
using Edge.Algorithms;
using Edge.Runtime.Cycle;

namespace Edge.Bench.Evidence;

/// <summary>Every contender's warnings on one drive, and what they add to a figure.</summary>
internal sealed class Hearing
{
    /// <summary>A warning that begins sooner than this before its deadline is about something else, s.</summary>
    public const double Earliest = 3;

    private const double Rounding = 1e-3; // s

    private readonly OrderedDictionary<Contender, (string? Kind, List<Alarm> Alarms)> _heard = [];

    /// <summary>Plays the drive once. Its inputs go to Edge, and to one more loop for each method that is switched off.</summary>
    /// <param name="watch">Called after each cycle, with each loop.</param>
    public Hearing(Drive drive, IEnumerable<Method> methods, Rules rules, Action<IRun, Contender, Loop>? watch = null)
    {
        Drive = drive;
        var run = drive.Start(drive.Box);
        var sensors = run.Loop.Setup.Sensors;
        var topic = run.Loop.Context.IndexOf("alert");
        var loops = methods.Where(method => method != drive.Idle && method.RunsIn(run.Loop.Setup))
            .Select(method => (Contender: method.Without, Loop: new Loop(drive.Box.With(method.Off).NewSetup(sensors))))
            .Prepend((Contender: Contender.Edge, run.Loop))
            .Select(each => (each.Contender, each.Loop, Alarms: Enter(each.Contender, kind: null))).ToArray();
        Array.ForEach(loops, each => each.Loop.Outputs.Rows.OnlyTopic = watch is null ? topic : null);
        Listener[] listeners = [.. rules(run.Loop).Select(rule => new Listener(rule, Enter(rule.Contender, rule.Kind)))];
        while (run.Sense())
        {
            run.Respond();
            foreach (var (contender, loop, alarms) in loops)
            {
                if (loop != run.Loop)
                {
                    loop.Step(run.Inputs);
                }

                AddWarnings(loop, topic, run.Time, alarms);
                watch?.Invoke(run, contender, loop);
            }

            foreach (var listener in listeners)
            {
                listener.Listen(run);
            }
        }
    }

    public Drive Drive { get; }

    public IReadOnlyList<Alarm> Of(Contender contender) => _heard[contender].Alarms;

    /// <summary>A danger. A warning is timely if it begins by the deadline, and not long before.</summary>
    /// <param name="cluster">Names the real event that the drive was made from, where there are several.</param>
    /// <param name="counts">Which warnings are about this danger; by default all of the figure's kind.</param>
    public Outcome Timely(Metric metric, double deadline, string? cluster = null, Func<Alarm, bool>? counts = null)
    {
        bool IsAbout(Alarm alarm) => counts?.Invoke(alarm) != false && alarm.Time >= deadline - Earliest - Rounding;
        bool IsTimely(Alarm alarm) => IsAbout(alarm) && alarm.Time <= deadline + Rounding;

        var outcome = new Outcome(metric, cluster ?? Drive.Name, 1, Count(metric, alarms => alarms.Any(IsTimely) ? 1 : 0));
        var own = OfKind(Of(Contender.Edge), metric).ToList();
        var text = own.Exists(IsAbout) ? $"{own.Find(IsAbout).Time - deadline:0.00} s late"
            : own.Count > 0 ? "no warning about this danger"
            : "no warning";
        return own.Exists(IsTimely) ? outcome : outcome with { Lapses = [new Lapse(Drive.Name, deadline, text)] };
    }

    /// <summary>Harmless driving: one case, or some hours of it.</summary>
    public Outcome False(Metric metric, double exposure, Func<Alarm, bool> isFalse, string? cluster = null)
    {
        var most = metric.Sense == Sense.FalseShare ? 1 : int.MaxValue;
        IEnumerable<Alarm> False(IEnumerable<Alarm> alarms) => alarms.Where(isFalse).Take(most);

        return new Outcome(metric, cluster ?? Drive.Name, exposure, Count(metric, alarms => False(alarms).Count()))
        {
            Lapses = [.. False(OfKind(Of(Contender.Edge), metric)).Select(alarm =>
                new Lapse(Drive.Name, alarm.Time, $"{alarm.Kind.Replace('_', ' ')}, {alarm.Cause}"))],
        };
    }

    private static IEnumerable<Alarm> OfKind(IEnumerable<Alarm> alarms, Metric metric) =>
        alarms.Where(alarm => metric.Kind is null || alarm.Kind == metric.Kind);

    private static void AddWarnings(Loop loop, int topic, double time, List<Alarm> alarms)
    {
        foreach (var row in loop.Outputs.Rows)
        {
            if (row.Topic == topic && JsonElement.Parse(row.Json) is var alert
                && alert.GetProperty("level").ValueEquals("warning"))
            {
                alarms.Add(AlarmOf(alert) with { Time = time });
            }
        }
    }

    private static Alarm AlarmOf(JsonElement alert)
    {
        var values = alert.GetProperty("values");
        double Value(string name) =>
            values.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.Number
                ? value.GetDouble()
                : double.NaN;

        var side = alert.GetProperty("side").GetString() switch { "left" => Side.Left, "right" => Side.Right, _ => Side.None };
        return new Alarm(alert.GetProperty("kind").GetString()!, side)
        {
            IsAtStanding = Alarm.Stands(Value("speed") - Value("closing_speed"), Value("speed")),
            Cause = alert.GetProperty("cause").GetString(),
        };
    }

    private List<Alarm> Enter(Contender contender, string? kind) => (_heard[contender] = (kind, [])).Alarms;

    /// <summary>A rule for one kind of warning takes part only in the figures of that kind.</summary>
    private OrderedDictionary<Contender, int> Count(Metric metric, Func<IEnumerable<Alarm>, int> count) => new(_heard
        .Where(each => each.Value.Kind is null || each.Value.Kind == metric.Kind)
        .Select(each => KeyValuePair.Create(each.Key, count(OfKind(each.Value.Alarms, metric)))));

    /// <summary>Turns the cycles in which a rule holds into onsets.</summary>
    private sealed class Listener(Rule rule, List<Alarm> alarms)
    {
        private readonly Dictionary<(string Kind, Side Side), double> _lastHeld = [];

        public void Listen(IRun run)
        {
            if (rule.Assess(run.Loop.World) is not { } alarm)
            {
                return;
            }

            if (run.Time - _lastHeld.GetValueOrDefault((alarm.Kind, alarm.Side), double.NegativeInfinity) > rule.Quiet)
            {
                alarms.Add(alarm with { Time = run.Time });
            }

            _lastHeld[(alarm.Kind, alarm.Side)] = run.Time;
        }
    }
}
