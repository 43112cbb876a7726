using Edge.Algorithms.Numerics;

namespace Edge.Bench.Simulation;

/// <summary>
/// A person's speed on the way through one junction. Up to the least speed it depends on the place alone, so a scene may
/// begin anywhere before that.
/// </summary>
/// <param name="Cruise">The mean speed away from the junction, m/s.</param>
/// <param name="Corner">Where the junction's own bend may begin, on the route.</param>
internal sealed record Pace(double Cruise, double Corner, Surge Surge)
{
    /// <summary>Null for a driver who keeps going.</summary>
    public Slowing? Slowing { get; init; }

    /// <summary>How long the car stands, if the least speed is 0; s.</summary>
    public double Wait { get; init; }

    /// <summary>The hardest acceleration after the least speed, m/s².</summary>
    public double PullAway { get; init; } = 1.5;
}

/// <summary>Nobody holds a speed exactly: it swings slowly about its mean.</summary>
/// <param name="Amplitude">In m/s, of either sign.</param>
/// <param name="Wavelength">Along the road, m.</param>
/// <param name="Node">A place on the route where the speed is at its mean.</param>
internal readonly record struct Surge(double Amplitude, double Wavelength, double Node)
{
    /// <summary>What it adds to the speed at a place, and how that changes with each metre.</summary>
    public (double Speed, double Slope) At(double along)
    {
        var (sin, cos) = Portable.SinCos(Math.Tau * (along - Node) / Wavelength);
        return (Amplitude * sin, Amplitude * cos * Math.Tau / Wavelength);
    }
}
