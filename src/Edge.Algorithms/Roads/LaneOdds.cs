using System.Runtime.CompilerServices;
using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Roads;

/// <summary>The belief that a vehicle is in one lane.</summary>
/// <param name="Lane">0 is the own lane, 1 the next to the left, and −1 the next to the right.</param>
/// <param name="Offset">Where the vehicle then is, from the middle of the own lane; m, left positive.</param>
/// <param name="Sigma">Of that offset, m.</param>
internal readonly record struct LaneGuess(int Lane, double Probability, double Offset, double Sigma);

/// <summary>The odds of the own lane, and of each lane to one side, before a position is looked at.</summary>
internal readonly record struct LanePrior(double Left, double Own, double Right);

/// <summary>
/// The three lanes nearest to a measured offset, the likeliest first. Vehicles keep near the middles of lanes, so within each
/// lane most of a poor measurement's error drops out, and an exact measurement stays as it is.
/// </summary>
[InlineArray(Count)]
internal struct LaneOdds
{
    public const int Count = 3;

    private LaneGuess _first;

    /// <param name="sigma">Of the measured offset, m.</param>
    /// <param name="inLane">The deviation with which such a vehicle keeps to the middle, m.</param>
    public static LaneOdds Of(double offset, double sigma, double laneWidth, double inLane, LanePrior prior)
    {
        const int FarthestLane = 1000;
        var nearest = (int)Math.Round(Math.Clamp(offset / laneWidth, -FarthestLane, FarthestLane));
        var variance = sigma * sigma + inLane * inLane;
        var believed = inLane * inLane / variance;
        var (odds, total) = (default(LaneOdds), 0.0);
        for (var i = 0; i < Count; i++)
        {
            var lane = nearest - 1 + i;
            var miss = offset - lane * laneWidth;
            var before = lane == 0 ? prior.Own : lane > 0 ? prior.Left : prior.Right;
            var weight = before * (Portable.Exp(-0.5 * miss * miss / variance) + 1e-100);
            var place = i;
            for (; place > 0 && odds[place - 1].Probability < weight; place--)
            {
                odds[place] = odds[place - 1];
            }

            odds[place] = new LaneGuess(lane, weight, lane * laneWidth + believed * miss, sigma * Math.Sqrt(believed));
            total += weight;
        }

        foreach (ref var guess in odds)
        {
            guess = guess with { Probability = guess.Probability / total };
        }

        return odds;
    }
}
