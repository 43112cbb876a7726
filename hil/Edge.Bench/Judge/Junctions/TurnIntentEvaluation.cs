using System.Text.Json;
using Edge.Algorithms;
using Edge.Algorithms.Maps;
using Edge.Bench.Simulation;

namespace Edge.Bench.Junctions;

/// <summary>Who was right about the own car's way, at one time to brake.</summary>
/// <param name="To">What that time is measured to: "line" or "conflict".</param>
/// <param name="ByCost">The cost of the exit taken fell faster than that of the other one.</param>
/// <param name="ByBelief">With the map's shares and the missing indicator weighed in, the exit taken was the likelier.</param>
/// <param name="ByTurnOrStraight">The same, with all turns together against straight on.</param>
internal sealed record IntentVerdict(
    string To, double TimeToBrake, bool Turned, bool ByCost, bool ByBelief, bool ByTurnOrStraight, bool ByPlainRule);

/// <summary>Runs a turn case through the box, and judges its turn intent at several moments.</summary>
internal static class TurnIntentEvaluation
{
    private static readonly double[] TimesToBrake = [2.5, TurnCase.Reserve];

    public static List<IntentVerdict> Watch(TurnCase drawn, RoadMap map)
    {
        var places = new[] { (To: "line", Along: drawn.Line), (To: "conflict", Along: drawn.Line + Hazard(map, drawn.NotTaken)) };
        var moments =
            from place in places
            from reserve in TimesToBrake
            let time = TurnCase.MomentOf(drawn.Trace, place.Along, reserve)
            orderby time
            select (place.To, Reserve: reserve, Time: time);

        var (run, exits) = (new SceneRun(drawn.Scene), map.Lanes[map.Lanes[drawn.Taken].Previous].Next);
        var (verdicts, byCost) = (new List<IntentVerdict>(), false);
        var loop = run.Ego.Loop;
        foreach (var moment in moments)
        {
            while (run.Traffic.Time < moment.Time - Traffic.Step / 2 && run.Step())
            {
                foreach (var row in run.Ego.Rows("turn_intent"))
                {
                    byCost = Odds().Turns == exits && Lag(row, drawn.Taken) < Lag(row, drawn.NotTaken);
                }
            }

            var byBelief = Odds().Turns == exits && Odds().Of(drawn.Taken) > Odds().Of(drawn.NotTaken);
            var (byTurnOrStraight, byPlainRule) = (drawn.IsBeliefRight(loop), drawn.IsPlainRuleRight(loop));
            verdicts.Add(
                new IntentVerdict(moment.To, moment.Reserve, drawn.Turns, byCost, byBelief, byTurnOrStraight, byPlainRule));
        }

        return verdicts;

        TurnOdds Odds() => loop.World.Map.Own is null ? default : loop.World.Map.Vehicles[0].Odds;

        double Lag(JsonElement row, int turn) => row.GetProperty("lags")[turn - exits.First].GetDouble();
    }

    /// <summary>
    /// Eichhorn (6.1) measures to where the way that is not taken would draw a false warning: straight on, to the first
    /// conflict zone; for a turn, to the crossing at its end.
    /// </summary>
    private static double Hazard(RoadMap map, int turn) => map.Lanes[turn].Turn == Side.None
        ? map.Conflicts(turn).ToArray().Select(conflict => conflict.Enter).DefaultIfEmpty().Min()
        : map.Lanes[turn].Length;
}
