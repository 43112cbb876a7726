using Edge.Bench.Simulation;
using Edge.Drivers.Hmi;
using Edge.Runtime.Core;

namespace Edge.Bench.Scenarios;

/// <summary>A lamp, or the buzzer, must be on always, never or at some time.</summary>
internal sealed class LampCheck(Lamps lamp, string lit, Bounds? firstLit) : ICheck
{
    private double _firstOn = double.NaN, _firstOff = double.NaN;

    public Lamps? Shows => lamp;

    public static Func<ICheck> Read(TomlSection section)
    {
        var lamp =
            Enum.Parse<Lamps>(section.Choice("lamp", "buzzer", "left", "centre", "right", "status", "fault"), ignoreCase: true);
        var (lit, firstLit) = (section.Choice("lit", "sometimes", "always", "never"), Bounds.Read(section, "time"));
        return () => new LampCheck(lamp, lit, firstLit);
    }

    public void Observe(Box box, double time)
    {
        ref var first = ref (box.Lamps & lamp) != 0 ? ref _firstOn : ref _firstOff;
        first = double.IsNaN(first) ? time : first;
    }

    public IEnumerable<Finding> Conclude(Box box, IReadOnlyList<Onset> alerts)
    {
        var subject = lamp == Lamps.Buzzer ? "the buzzer" : $"the {lamp.ToString().ToLowerInvariant()} lamp";
        var (wasOn, wasOff) = (!double.IsNaN(_firstOn), !double.IsNaN(_firstOff));
        var found = !wasOn ? "it never on"
            : !wasOff ? "it always on"
            : lit == "always" ? $"it off at {_firstOff:0.00} s"
            : $"it on at {_firstOn:0.00} s";
        yield return new Finding(
            lit switch { "always" => wasOn && !wasOff, "never" => !wasOn, _ => wasOn }, $"{subject} {lit} on", found);
        if (wasOn && firstLit is { } bounds)
        {
            yield return Finding.Within(subject, "time", _firstOn, bounds, "s");
        }
    }

    public IEnumerable<Formality> Formalities(Blindness blind, bool isAlone) => Formality.If("a dark lamp", (lit, lamp) switch
    {
        (not "never", _) or (_, Lamps.Status or Lamps.Fault) => null,
        _ => blind.ToAll(),
    });
}
