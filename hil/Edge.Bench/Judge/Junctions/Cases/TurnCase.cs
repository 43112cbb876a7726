using Edge.Algorithms;
using Edge.Bench.Simulation;
using Edge.Runtime.Cycle;

namespace Edge.Bench.Junctions;

/// <summary>A car with a box comes to a junction on a priority road, and turns off or not, without the indicator.</summary>
/// <param name="Turns">The truth.</param>
/// <param name="Taken">The map's turn that it takes.</param>
/// <param name="NotTaken">Straight on if it turns, and else a turn that it might have taken.</param>
/// <param name="Trace">Its true motion in the scene.</param>
/// <param name="Line">Where the junction begins on its route.</param>
internal sealed record TurnCase(string Description, Scene Scene, bool Turns, int Taken, int NotTaken, Trace Trace, double Line)
{
    /// <summary>Turn intent is judged this long before the last moment to stop at the line, s.</summary>
    public const double Reserve = 1.5;

    /// <summary>When to judge, in the scene's seconds.</summary>
    public double Moment { get; } = MomentOf(Trace, Line, Reserve);

    /// <summary>When the time to brake for a place first falls to a reserve.</summary>
    public static double MomentOf(Trace trace, double place, double reserve) =>
        trace.TimeWhen(sample => Trace.TimeToBrake(place - sample.Front, sample.Speed) <= reserve);

    /// <summary>Whether a loop now believes the truth, turn or straight on. Without odds for this junction it does not.</summary>
    public bool IsBeliefRight(Loop loop)
    {
        var view = loop.World.Map;
        var hasOdds = view.Own is not null && view.Vehicles[0].Odds.Turns.Contains(Taken);
        return hasOdds && (view.Vehicles[0].Odds.To(Side.None, view.Roads!) < 0.5) == Turns;
    }

    /// <summary>The same for <see cref="PlainTurnRule"/>, on what that loop knows.</summary>
    public bool IsPlainRuleRight(Loop loop, double threshold = PlainTurnRule.Threshold) =>
        PlainTurnRule.SpeedAtLine(loop.World) is { } speed && (speed < threshold) == Turns;
}
