using Edge.Bench.Simulation;

namespace Edge.Bench.Junctions;

/// <param name="Front">Its place on the route.</param>
internal readonly record struct TraceSample(double Front, double Speed, double Accel);

/// <summary>A vehicle's true motion along its route, a sample each step.</summary>
internal sealed class Trace(IReadOnlyList<TraceSample> samples)
{
    /// <summary>The emergency braking by which reserves are judged, m/s².</summary>
    public const double Braking = 7;

    public IReadOnlyList<TraceSample> Samples => samples;

    /// <summary>How long a car may keep its speed and still stop within a distance, s.</summary>
    public static double TimeToBrake(double distance, double speed) => distance / speed - speed / (2 * Braking);

    public TraceSample At(double time) => samples[Math.Clamp((int)Math.Round(time / Traffic.Step), 0, samples.Count - 1)];

    /// <summary>When the front came to a place; the trace's end if it never did.</summary>
    public double TimeAt(double along) => TimeWhen(sample => sample.Front >= along);

    /// <summary>When something first held; the trace's end if it never did.</summary>
    public double TimeWhen(Func<TraceSample, bool> holds) => samples.TakeWhile(sample => !holds(sample)).Count() * Traffic.Step;

    /// <summary>The last moment at which emergency braking would have kept the front short of a place.</summary>
    public double LastMomentToBrake(double along) =>
        TimeWhen(sample => sample.Front + sample.Speed * sample.Speed / (2 * Braking) > along) - Traffic.Step;
}
