using Edge.Bench.Simulation;

namespace Edge.Bench.Scenarios;

/// <summary>Notes what a scenario scripted that never happened, since its checks then judged another scene.</summary>
internal sealed class ScriptWatch
{
    private readonly Case _run;
    private readonly Traffic _traffic;
    private readonly List<Vehicle> _appeared;

    /// <summary>Make it before the scene's first step.</summary>
    public ScriptWatch(Case run, Traffic traffic)
    {
        _run = run;
        _traffic = traffic;
        _appeared = [.. traffic.Vehicles];
        traffic.Added += _appeared.Add;
    }

    public bool SawSeveralVehicles => _appeared.Count > 1;

    public IEnumerable<string> Omissions()
    {
        foreach (var plan in _run.Entrants.Where(plan => !_appeared.Exists(vehicle => vehicle.Name == plan.Name)))
        {
            yield return $"{plan.Name} never entered the scene";
        }

        foreach (var vehicle in _appeared)
        {
            foreach (var cue in vehicle.Driver?.WaitingCues.Where(cue => cue.Place is not null) ?? [])
            {
                yield return $"{vehicle.Name}'s action {cue.Place} never fired";
            }

            foreach (var fault in vehicle.Plan.Faults.Where(fault => fault.From > _traffic.Time || fault.Share == 0))
            {
                yield return $"the fault of {vehicle.Name}'s {fault.Device} from {fault.From:0.##} s never fired";
            }
        }
    }
}
