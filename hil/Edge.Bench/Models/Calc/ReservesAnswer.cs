using System.Text.Json;
using Edge.Algorithms.TimeReserves;
using Edge.Drivers.Files;

namespace Edge.Bench.Calc;

/// <summary>`calc reserves`: the time reserves of two vehicles at a conflict zone, and their probabilities.</summary>
internal static class ReservesAnswer
{
    public static void Write(Question question, Utf8JsonWriter answer)
    {
        var (own, other) = (ReadApproach(question["ego"]), ReadApproach(question["other"]));
        var rules = new ReserveRules(
            question.Optional("hold")?.Number(0, 1e6) ?? double.PositiveInfinity,
            question["brake"].Number(-100, -0.01),
            question["kickdown"].Number(0, 100),
            question["min_gap"].Number(0, 1000),
            question["warn_time"].Number(0, 1000));

        var reserves = Reserves.Of(own, other, rules);
        var odds = ReserveOdds.Of(own, other, rules);
        answer.WriteNumberOrNull("gap", reserves.Gap);
        answer.WriteNumberOrNull("ttb", reserves.TimeToBrake);
        answer.WriteNumberOrNull("ttk", reserves.TimeToKickdown);
        answer.WriteNumberOrNull("ttr", reserves.TimeToReact);
        answer.WriteNumber("p_conflict", Math.Round(odds.Conflict, 5));
        answer.WriteNumber("p_warn", Math.Round(odds.Warn, 5));
    }

    private static Approach ReadApproach(Question vehicle) => new(
        vehicle["x"].Number(-1e6, 1e6),
        vehicle["v"].Number(0, 1000),
        vehicle["a"].Number(-100, 100),
        vehicle["clear"].Number(0, 1e4),
        vehicle["sigma"].Number(0, 1e4));
}
