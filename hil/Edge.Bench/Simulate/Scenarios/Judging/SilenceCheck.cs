using Edge.Bench.Simulation;
using Edge.Drivers.Hmi;
using Edge.Runtime.Core;
using Edge.Runtime.Warnings;

namespace Edge.Bench.Scenarios;

/// <summary>No alert of a level or above may come. Faults count only where they are named.</summary>
internal sealed class SilenceCheck(AlertLevel level, AlertKind[] kinds) : ICheck
{
    public Lamps? Shows => kinds.Length > 0 ? null : Lamps.Buzzer | (level == AlertLevel.Notice ? Lamps.Centre : Lamps.Off);

    private IEnumerable<string> Names => kinds.Select(AlertTable.Name);

    public static Func<ICheck> Read(TomlSection section)
    {
        var check = new SilenceCheck(section.Member<AlertLevel>("silent")!.Value, section.Members<AlertKind>("kinds"));
        return () => check;
    }

    public IEnumerable<Finding> Conclude(Box box, IReadOnlyList<Onset> alerts)
    {
        var unwanted = alerts
            .Where(onset => kinds.Length > 0 ? Names.Contains(onset.Kind) : onset.Kind != AlertKind.Fault.Name())
            .Where(onset => level == AlertLevel.Notice || onset.Level == level.Name())
            .ToList();
        var which = kinds.Length > 0 ? string.Join(" or ", Names) + " " : "";
        var expected = $"no {which}{(level == AlertLevel.Notice ? "alert" : "warning")}";
        yield return new Finding(unwanted.Count == 0, expected, unwanted switch
        {
            [] => "none",
            [var only] => $"{only}",
            _ => $"{unwanted[0]} and {unwanted.Count - 1} more",
        });
    }

    public IEnumerable<Formality> Formalities(Blindness blind, bool isAlone) => kinds.Length == 0
        ? Formality.If("silence", blind.ToAll())
        : kinds.SelectMany(kind => Formality.If($"silence of {kind.Name()}", blind.To(kind, level)));
}
