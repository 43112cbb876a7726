using System.Numerics;
using Edge.Bench.Simulation;
using Edge.Drivers.Hmi;
using Edge.Runtime.Core;

namespace Edge.Bench.Scenarios;

/// <summary>
/// The driver must get so many warnings, one LED at a time, and none that flickers. It looks at the lamps alone:
/// a signal is one LED, with or without the buzzer, for as long as its pattern goes on.
/// </summary>
internal sealed class SignalCheck(Bounds count, string[] order) : ICheck
{
    // No pattern pauses for longer, and nobody can read a shorter signal, s.
    private const double LongestPause = 0.55, Flicker = 0.3;
    private const Lamps Leds = Lamps.Left | Lamps.Centre | Lamps.Right;

    private static readonly string[] LedNames = ["left", "centre", "right"];

    private readonly List<Signal> _signals = [];

    public Lamps? Shows => Lamps.Buzzer | Leds;

    public static Func<ICheck> Read(TomlSection section)
    {
        var count = Bounds.Read(section, "signals")!.Value;
        string[] order = [.. section.Texts("order")];
        return order.Except(LedNames).FirstOrDefault() is { } unknown
            ? throw section.Error("order", $"cannot hold \"{unknown}\"; {Spelling.Advice(unknown, LedNames)}")
            : () => new SignalCheck(count, order);
    }

    public void Observe(Box box, double time)
    {
        var (led, sounds) = (box.Lamps & Leds, (box.Lamps & Lamps.Buzzer) != 0);
        if (led == Lamps.Off || time < Reaction.SelfTest)
        {
            return;
        }

        if (_signals is [.., var last] && last.Led == led && time - last.Until <= LongestPause && (last.Sounds || !sounds))
        {
            // Light alone belongs to a warning until its next beep is overdue.
            var lastBeep = sounds ? time : last.LastBeep;
            if (!last.Sounds || time - lastBeep <= LongestPause)
            {
                _signals[^1] = last with { Until = time, LastBeep = lastBeep };
                return;
            }

            _signals.Add(new Signal(led, Sounds: false, lastBeep, time, lastBeep));
            return;
        }

        _signals.Add(new Signal(led, sounds, time, time, time));
    }

    public IEnumerable<Finding> Conclude(Box box, IReadOnlyList<Onset> alerts)
    {
        var heard = _signals.Where(signal => signal.Sounds).ToList();
        yield return Finding.Count("signals with the buzzer", heard.Count, count) with { Found = List(heard) };
        if (order.Length > 0)
        {
            yield return new Finding(
                heard.Select(signal => signal.Name).SequenceEqual(order), string.Join(", then ", order), List(heard));
        }

        var several = _signals.Where(signal => !BitOperations.IsPow2((uint)signal.Led)).ToList();
        yield return new Finding(several.Count == 0, "one LED at a time", List(several));

        var brief = _signals.Where((signal, i) => signal.Until - signal.From < Flicker && !IsCutOff(i, box)).ToList();
        yield return new Finding(brief.Count == 0, $"no signal shorter than {Flicker} s", List(brief));
    }

    public IEnumerable<Formality> Formalities(Blindness blind, bool isAlone) =>
        Formality.If("the count of signals", blind.ToAll());

    /// <summary>By the scene's end, or by a warning, which is more urgent.</summary>
    private bool IsCutOff(int index, Box box) => index + 1 == _signals.Count
        ? box.Traffic.Time - _signals[index].Until <= LongestPause
        : _signals[index + 1] is { Sounds: true } next && next.From - _signals[index].Until <= LongestPause;

    private static string List(List<Signal> signals) => signals.Count == 0
        ? "none"
        : string.Join(", ", signals.Take(10).Select(signal => $"{signal.Name} from {signal.From:0.00} to {signal.Until:0.00} s"));

    private readonly record struct Signal(Lamps Led, bool Sounds, double From, double Until, double LastBeep)
    {
        public string Name => Led.ToString().ToLowerInvariant();
    }
}
