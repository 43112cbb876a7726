using Edge.Algorithms.Numerics;

namespace Edge.Bench.Simulation;

/// <summary>
/// How a person slows for a junction. The braking begins lightly, is hardest when half of the speed is shed, and is light
/// again at the end. Decelerations are sizes, in m/s².
/// </summary>
internal sealed class Slowing
{
    private const int Steps = 32;

    /// <summary>From a sine's arch (0) to its square (1). It sets how early braking begins, for a given hardest.</summary>
    private const double Peakedness = 0.15;

    private readonly double _lightest;

    /// <summary>The way that is left at evenly spaced speeds, from <see cref="To"/> up to <see cref="From"/>; m.</summary>
    private readonly double[] _ways = new double[Steps + 1];

    public Slowing(double from, double to, double place, double lightest, double hardest)
    {
        (From, To) = (from, to);
        Place = place;
        Hardest = hardest;
        _lightest = Math.Min(lightest, hardest);
        for (var step = 0; step < Steps; step++)
        {
            _ways[step + 1] = _ways[step] + WayBetween(SpeedAt(step), SpeedAt(step + 1));
        }
    }

    /// <summary>The speed before it, m/s.</summary>
    public double From { get; }

    /// <summary>The least speed, m/s. It is below <see cref="From"/>.</summary>
    public double To { get; }

    /// <summary>Where the front is at the least speed, on the route.</summary>
    public double Place { get; }

    public double Hardest { get; }

    /// <summary>Where the front is as the slowing begins.</summary>
    public double Onset => Place - _ways[Steps];

    /// <summary>The same braking, carried on to a standstill at the same place.</summary>
    public Slowing ToStandstill() => new(From, 0, Place, _lightest, Hardest);

    public double DecelAt(double speed)
    {
        var arch = Portable.Sin(Math.PI * Ramp.Of(speed, none: To, full: From));
        return _lightest + (Hardest - _lightest) * arch * (1 - Peakedness + Peakedness * arch);
    }

    /// <summary>How far it takes from a speed down to the least, m.</summary>
    public double WayFrom(double speed)
    {
        var step = (int)(Ramp.Of(speed, none: To, full: From) * Steps);
        return _ways[step] + WayBetween(SpeedAt(step), Math.Max(speed, To));
    }

    private double SpeedAt(int step) => To + (From - To) * step / Steps;

    private double WayBetween(double slow, double fast) => (fast * fast - slow * slow) / (2 * DecelAt((slow + fast) / 2));
}
