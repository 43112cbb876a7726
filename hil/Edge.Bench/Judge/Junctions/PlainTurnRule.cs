using Edge.Runtime.Beliefs;
using Edge.Runtime.Prediction;

namespace Edge.Bench.Junctions;

/// <summary>The rule that turn intent has to beat: a driver who will be slow at the line is going to turn.</summary>
internal static class PlainTurnRule
{
    /// <summary>25 km/h, the whole number that does best in the built-in town; m/s.</summary>
    public const double Threshold = 7;

    /// <summary>The root of v² + 2ad, from the box's own estimates; null while it knows of no junction ahead.</summary>
    public static double? SpeedAtLine(World world)
    {
        var view = world.Map;
        if (view.Own is null || Choice.Ahead(view.Roads!, view.Vehicles[0]) is not { } choice)
        {
            return null;
        }

        return Math.Sqrt(Math.Max(world.Ego.Speed * world.Ego.Speed + 2 * world.Ego.Accel * choice.Distance, 0));
    }
}
