using Edge.Bench.Simulation;

namespace Edge.Bench.Junctions;

/// <summary>A scene's true motion, without devices and boxes. Drivers who are deaf to the box drive the same with them.</summary>
/// <param name="Trace">Of the first vehicle.</param>
/// <param name="Crash">Of the first vehicle, which ends the rehearsal.</param>
internal sealed record Rehearsal(Trace Trace, Crash? Crash)
{
    /// <param name="until">It ends sooner, when the first vehicle's front has come to this place.</param>
    public static Rehearsal Of(Scene scene, double until = double.PositiveInfinity)
    {
        var bare = scene.Vehicles.Select(plan => plan with { Box = null, Devices = [] });
        var run = new SceneRun(scene with { Vehicles = [.. bare] });
        var (car, others) = (run.Traffic.Vehicles[0], run.Traffic.Vehicles[1..]);
        var samples = new List<TraceSample>();
        while (run.Sense())
        {
            samples.Add(new TraceSample(car.Along + car.Length / 2, car.Speed, car.Accel));
            foreach (var other in others)
            {
                if (car.ClearanceTo(other) < 0)
                {
                    var crash = new Crash(run.Traffic.Time, car, other, (car.Velocity - other.Velocity).Length);
                    return new Rehearsal(new Trace(samples), crash);
                }
            }

            if (samples[^1].Front >= until)
            {
                break;
            }
        }

        return new Rehearsal(new Trace(samples), null);
    }
}
