using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.TurnIntent;

/// <summary>What a driver shows of a turn: the indicator, and the HMMs' confidence for each side.</summary>
/// <param name="SpeedAtLine">If the present acceleration lasts; null where it is not known.</param>
internal readonly record struct TurnSigns(Side Indicator, double Left, double Right, double? SpeedAtLine = null);

/// <summary>Bayes' rule over an approach's turns: the map's shares times each piece of evidence.</summary>
/// <param name="slopeScale">An exit whose cost rises faster than the best one's by this is e times less likely, 1/s.</param>
/// <param name="unindicated">The share of turns that are made without the indicator.</param>
internal sealed class TurnBelief(double slopeScale, double unindicated)
{
    /// <summary>How often an indicator is on for a way that is not taken, against one that is.</summary>
    private const double Misleading = 0.01;

    /// <summary>Drivers differ from the model, so no plan alone makes an exit less likely than e to the minus this.</summary>
    private const double MostCostEvidence = 6;

    /// <summary>The same for an indicated turn: late braking is more common than a stray indicator.</summary>
    private const double MostAgainstIndicator = 2;

    /// <summary>
    /// Braking says that a driver turns, and little of where to: between two turns a lag counts only this much.
    /// </summary>
    private const double BetweenTurns = 0.15;

    /// <summary>How much likelier a turn is when its HMM is sure.</summary>
    private const double Recognised = 20;

    // On a priority road, each m/s by which a driver will be slower at the line makes a turn e times likelier, within bounds.
    private const double Telling = 4.5; // m/s above the turn's usual speed, at which that says nothing
    private const double MostForSlow = 3;
    private const double MostAgainstFast = 2;
    private const double Fork = 0.5; // rad: a flatter turn calls for no slowing
    private const double Corner = 1; // rad

    /// <param name="distance">From the vehicle's front to the line.</param>
    /// <param name="costs">Those for other turns are ignored.</param>
    public TurnOdds Of(RoadMap map, in MapPose pose, in TurnSigns signs, IdRange turns, double distance, in ExitCosts costs)
    {
        var (odds, total) = (default(PerTurn<double>), 0.0);
        foreach (var turn in turns)
        {
            var side = map.Lanes[turn].Turn;
            var weight = map.Lanes[turn].Share * ByIndicator(signs.Indicator, side);
            weight *= side == Side.None ? 1 : 1 + Recognised * (side == Side.Left ? signs.Left : signs.Right);
            var indicated = side != Side.None && side == signs.Indicator;
            weight *= side != Side.None && signs.SpeedAtLine is { } speed ? BySpeed(map, turn, speed, indicated) : 1;
            weight *= costs.Turns == turns ? ByCost(map, costs, turn, indicated) : 1;

            // Past the line the paths part, and where the vehicle is soon outweighs all else.
            weight *= distance < 0
                ? Portable.Square(LaneMatcher.Likelihood(map.Path(turn).Project(pose.Front), pose))
                : 1;
            total += odds[turn - turns.First] = weight + 1e-100;
        }

        for (var i = 0; i < turns.Count; i++)
        {
            odds[i] /= total;
        }

        return new TurnOdds(turns, odds);
    }

    /// <summary>Real drivers slow too gently for the plans to tell in time. Whoever must give way slows for any exit.</summary>
    private static double BySpeed(RoadMap map, int turn, double speedAtLine, bool indicated)
    {
        var route = ExitRoute.Of(map, turn, cruise: double.PositiveInfinity);
        var hasPriority = map.Lanes[map.Lanes[turn].Previous].Control is Control.Priority or Control.None;
        var slowness = Math.Clamp(
            route.UsualSpeed(0) + Telling - speedAtLine, indicated ? 0 : -MostAgainstFast, hasPriority ? MostForSlow : 0);
        return Portable.Exp(slowness * Ramp.Of(Math.Abs(route.Angle), Fork, Corner));
    }

    private double ByCost(RoadMap map, in ExitCosts costs, int turn, bool indicated)
    {
        var (lag, shared) = (costs.Lag(turn), costs.Lag(turn));
        foreach (var other in costs.Turns)
        {
            shared = map.Lanes[turn].Turn != Side.None && map.Lanes[other].Turn != Side.None
                ? Math.Min(shared, costs.Lag(other))
                : shared;
        }

        var evidence = (shared + BetweenTurns * (lag - shared)) / slopeScale;
        return Portable.Exp(-Math.Min(evidence, indicated ? MostAgainstIndicator : MostCostEvidence));
    }

    private double ByIndicator(Side indicator, Side turn) =>
        indicator == turn ? 1 : indicator == Side.None ? unindicated : Misleading;
}
