using Edge.Bench.Simulation;
using Edge.Drivers.Hmi;
using Edge.Runtime.Core;

namespace Edge.Bench.Scenarios;

/// <summary>The scene must end in a crash of a car with a box, or must not.</summary>
internal sealed class CrashCheck(bool expected) : ICheck
{
    private bool _inWindow;

    public Lamps? Shows => Lamps.Buzzer;

    public static Func<ICheck> Read(TomlSection section)
    {
        var expected = section.Flag("crash", false);
        return () => new CrashCheck(expected);
    }

    public void Observe(Box box, double time) => _inWindow = time == box.Traffic.Crash?.Time;

    public IEnumerable<Finding> Conclude(Box box, IReadOnlyList<Onset> alerts)
    {
        var clearance = box.Vehicle.LeastClearance;
        var margin =
            !expected && box.Traffic.Crash is null && double.IsFinite(clearance) ? new Margin("clearance", clearance, "m") : null;
        yield return new Finding(
            _inWindow == expected, expected ? "a crash" : "no crash", _inWindow ? $"{box.Traffic.Crash}" : "none", margin);
    }

    public IEnumerable<Formality> Formalities(Blindness blind, bool isAlone) =>
        Formality.If("no crash", isAlone ? "there is no other vehicle" : null);
}
