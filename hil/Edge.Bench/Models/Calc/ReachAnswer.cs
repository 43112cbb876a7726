using System.Text.Json;
using Edge.Algorithms.Reachability;

namespace Edge.Bench.Calc;

/// <summary>`calc reach`: builds the tables for the question's road user, and runs the loop's Markov chain on them.</summary>
internal static class ReachAnswer
{
    private const double Fastest = 200;

    public static void Write(Question question, Utf8JsonWriter answer)
    {
        var topSpeed = question["c2"].Number(0.5, 1000);
        var dynamics = new PathDynamics(
            question["c1"].Number(0.1, 50), topSpeed, question.Optional("speed_limit")?.Number(0.5, 1000) ?? topSpeed);
        var reached = ReachableSet.Of(
            dynamics,
            Range(question["position"], -1e9, 1e9),
            Range(question["speed"], 0, Fastest),
            question["step"].Number(0.01, 10),
            question["horizon"].Number(0, 600));
        answer.WriteNumber("min", reached.Min);
        answer.WriteNumber("max", reached.Max);
        answer.WriteNumber("mean", Math.Round(reached.Mean, 3));
        answer.WriteNumber("deviation", Math.Round(reached.Deviation, 3));
    }

    private static (double Low, double High) Range(Question range, double min, double max) =>
        range.Numbers(min, max) is [var low, var high] && low <= high
            ? (low, high)
            : throw range.Error("must be [lowest, highest]");
}
