using Edge.Algorithms.Numerics;

namespace Edge.Bench.Simulation;

/// <summary>
/// A move across the road, whose lateral speed rises and falls as half a cosine, each over <c>Ramp</c> seconds.
/// </summary>
internal readonly record struct SideStep(double Start, double Distance, double Duration, double Ramp)
{
    public bool IsOver(double time) => time >= Start + Duration;

    public (double Offset, double Rate, double Accel) At(double time)
    {
        var elapsed = Math.Clamp(time - Start, 0, Duration);
        if (elapsed <= Duration / 2)
        {
            return FirstHalf(elapsed);
        }

        var (offset, rate, accel) = FirstHalf(Duration - elapsed);
        return (Distance - offset, rate, -accel);
    }

    private (double Offset, double Rate, double Accel) FirstHalf(double elapsed)
    {
        var peak = Distance / (Duration - Ramp);
        if (elapsed >= Ramp)
        {
            return (peak * (elapsed - Ramp / 2), peak, 0);
        }

        var frequency = Math.PI / Ramp;
        var (sin, cos) = Portable.SinCos(frequency * elapsed);
        return (peak / 2 * (elapsed - sin / frequency), peak / 2 * (1 - cos), peak / 2 * frequency * sin);
    }
}
