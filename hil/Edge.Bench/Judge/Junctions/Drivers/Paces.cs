using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;

namespace Edge.Bench.Junctions;

/// <summary>Draws the paces of people at junctions. docs/cross-traffic.md says which figures are real.</summary>
internal static class Paces
{
    private const double ShortestWait = 0.2; // s: at a standstill with nobody to wait for
    private const double LongestWait = 1.8; // s
    private const double RoomToZone = 1; // m: however wide the junction, a driver looks from this far short of crossing traffic

    private const double LowestLimit = 30 / 3.6; // m/s: nobody keeps to a lower limit
    private const double SlowestShare = 0.7; // of the limit, on a priority road
    private const double FastestShare = 1.1; // of the limit

    private const double LiftOff = 0.2; // m/s²: slowing for a turn begins and ends with the foot off both pedals
    private const double TurnBraking = 1.15; // m/s²: the median of its hardest, which gives the real 0.56 near the line
    private const double TurnBrakingSpread = 0.4; // the deviation of its logarithm

    private const double SurgeAccel = 0.3; // m/s²: the deviation of the acceleration in town, with the foot off the brake
    private const double ShortestSurge = 8; // s: the period of its swing
    private const double LongestSurge = 16; // s

    // 506 real approaches to a stop sign.
    private static readonly Quantiles ApproachSpeed = new(5.8, 6.7, 8.1, 9.4, 10.9, 12.8, 14); // m/s
    private static readonly Quantiles HardestBraking = new(1.3, 1.6, 2.0, 2.4, 2.9, 3.7, 4.3); // m/s²
    private static readonly Quantiles LeastSpeed = new(0, 0, 0, 0.5, 1.3, 2.6, 3.4); // m/s
    private static readonly Quantiles FromCentre = new(4.5, 5.5, 8.3, 9.8, 10.9, 12.6, 14); // m: the front's, at that speed
    private static readonly Quantiles HardestAccel = new(0.4, 0.6, 1.8, 2.3, 3.0, 4.1, 4.7); // m/s²

    /// <summary>Stops at the sign, or rolls past it slowly, and drives on.</summary>
    public static Pace Stopping(Passage passage, SeededRandom random)
    {
        var cruise = ApproachSpeed.Draw(random);
        var place = Math.Min(passage.ShortOfCentre(FromCentre.Draw(random)), passage.FirstZone - RoomToZone);
        var slowing = new Slowing(cruise, LeastSpeed.Draw(random), place, -Driver.CoastingAccel, HardestBraking.Draw(random));
        return new Pace(cruise, passage.CornerStart, DrawSurge(cruise, slowing.Onset, random))
        {
            Slowing = slowing,
            Wait = random.Uniform(ShortestWait, LongestWait),
            PullAway = HardestAccel.Draw(random),
        };
    }

    /// <summary>Comes as fast as those who stop, and drives as if there were no sign.</summary>
    public static Pace Overlooking(Passage passage, DriverStyle style, SeededRandom random) =>
        Passing(passage, ApproachSpeed.Draw(random), style, random);

    public static Pace WithPriority(Passage passage, DriverStyle style, SeededRandom random) => Passing(
        passage, Math.Max(passage.Turn.SpeedLimit, LowestLimit) * random.Uniform(SlowestShare, FastestShare), style, random);

    /// <summary>Slows only for a turn, down to the lateral acceleration that this driver likes.</summary>
    private static Pace Passing(Passage passage, double cruise, DriverStyle style, SeededRandom random)
    {
        var (apex, curvature) = passage.Apex();
        var cornering = Math.Sqrt(style.LateralAccel / curvature);
        if (passage.Turn.Turn == Side.None || cornering >= cruise)
        {
            var anywhere = passage.Line - cruise * random.Uniform(0, LongestSurge);
            return new Pace(cruise, passage.CornerStart, DrawSurge(cruise, anywhere, random));
        }

        var hardest = TurnBraking * Portable.Exp(random.Normal(TurnBrakingSpread));
        var slowing = new Slowing(cruise, cornering, apex, LiftOff, hardest);
        return new Pace(cruise, passage.CornerStart, DrawSurge(cruise, slowing.Onset, random))
        {
            Slowing = slowing,
            PullAway = style.Accel,
        };
    }

    private static Surge DrawSurge(double cruise, double node, SeededRandom random)
    {
        var period = random.Uniform(ShortestSurge, LongestSurge);
        var amplitude = SurgeAccel * Math.Sqrt(2) * period / Math.Tau;
        return new Surge(random.Chance(0.5) ? amplitude : -amplitude, cruise * period, node);
    }
}
