using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Driving;

/// <summary>Whether a driver will stop before a place, from the motion and from what real drivers do at stop signs.</summary>
internal static class Yielding
{
    /// <summary>A driver who brakes harder than this has seen the danger, m/s².</summary>
    public const double Reacting = 1.5;

    // The hardest braking in 506 real approaches to a stop sign is log-normal, with 90% between 1.6 and 3.7 m/s².
    private const double UsualBraking = 2.4; // m/s²: the median
    private const double BrakingSpread = 0.255; // the deviation of its logarithm

    private const double Firming = 1.1; // a driver who means to stop presses harder by this factor as the place comes nearer
    private const double MostFirming = 1.5; // and may press this much harder
    private const double PedalChange = 0.3; // s: speeding up goes on this long before the brakes can bite
    private const double Creeping = 1.5; // m/s: whoever is slower is edging up to look

    // A driver who rolls and speeds up has decided to go, and is taken to be faster already.
    private const double Rolling = 0.5; // m/s
    private const double Quickening = 0.3; // m/s²
    private const double Sooner = 2; // m/s

    // Until they begin to brake, 99% of those who will stop never need more than 2.25 m/s². Most of them came at town speed.
    private const double LatestOnset = 0.5; // of hard braking
    private const double TownSpeed = 10; // m/s
    private const double FastApproach = 50 / 3.6; // m/s
    private const double OnsetSpread = 0.15; // the deviation of the logarithm, with the errors of a CAM

    /// <summary>Whether the present braking, pressed a little harder, ends within the distance.</summary>
    public static bool IsStopping(double speed, double accel, double distance) =>
        accel < -HeldMotion.Coasting && NeededBraking(speed, accel, distance) < -accel * Firming;

    /// <summary>To stand within the distance, m/s²; infinite where it is behind.</summary>
    public static double NeededBraking(double speed, double accel, double distance) => distance > 0
        ? Portable.Square(speed + Math.Max(accel, 0) * PedalChange) / (2 * distance)
        : double.PositiveInfinity;

    /// <summary>The share of real stops that are as hard as this one would have to be.</summary>
    public static double Likelihood(double speed, double accel, double distance) =>
        NeededBraking(speed, accel, distance) is var needed && double.IsFinite(needed)
            ? Normal.Cdf(-Portable.Log(Math.Max(needed / UsualBraking, 1e-3)) / BrakingSpread)
            : 0;

    /// <summary>
    /// The probability that a driver who must stop within the distance will not: it would take harder braking than real drivers
    /// leave themselves, and than this one shows.
    /// </summary>
    /// <param name="hardBraking">What a driver who comes fast may still mean to do, m/s².</param>
    public static double Runs(double speed, double accel, double distance, double hardBraking)
    {
        var usual = double.Lerp(LatestOnset, 1, Ramp.Of(speed, TownSpeed, FastApproach)) * hardBraking;
        var excess = NeededBraking(speed, accel, distance) / Math.Max(usual, -accel * MostFirming);
        return speed > Creeping ? Normal.Cdf(Portable.Log(Math.Clamp(excess, 0.1, 10)) / OnsetSpread) : 0;
    }

    /// <summary>Whether a driver is moving off, and not edging up to look.</summary>
    public static bool PullsAway(double accel) => accel > Quickening;

    /// <summary>Whether a driver has a speed, or is moving off and soon will.</summary>
    public static bool Reaches(double speed, double accel, double least) =>
        speed >= (PullsAway(accel) ? Math.Max(least - Sooner, Rolling) : least);

    /// <summary>Whether the driver shows no sign of stopping: neither braking nor creeping.</summary>
    public static bool DrivesOn(double speed, double accel) => speed > Creeping && accel > -HeldMotion.Coasting;

    /// <summary>Whether the driver drives on, and could not stop within the distance at this deceleration either.</summary>
    public static bool Overruns(double speed, double accel, double distance, double deceleration) =>
        DrivesOn(speed, accel) && NeededBraking(speed, accel, distance) > deceleration;
}
