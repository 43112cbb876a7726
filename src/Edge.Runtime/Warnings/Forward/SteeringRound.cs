using Edge.Algorithms;
using Edge.Algorithms.Collision;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Prediction;

namespace Edge.Runtime.Warnings;

/// <summary>Judges whether a manoeuvre that has begun takes the own car past the lead.</summary>
internal sealed class SteeringRound
{
    // A lead further than this to the side of the manoeuvre is where the driver is going, m.
    private const double InTheWay = 0.9;

    private readonly PredictedPath _lead = new();

    /// <summary>The probability that the driver is making such a manoeuvre, and that it stays clear of the lead.</summary>
    public double Probability(World world, int leadId)
    {
        var passes = 0.0;
        foreach (ref readonly var other in world.Objects.All)
        {
            foreach (var own in other.Id == leadId ? world.OwnPaths.All : [])
            {
                if (own.Side != Side.None && Road.Ahead(world).OffsetOf(other.Position) * (int)own.Side < InTheWay)
                {
                    NeighbourPath.Predict(other, world, _lead);
                    passes += own.Weight * (1 - PeakProbability(own, _lead));
                }
            }
        }

        return passes;
    }

    private static double PeakProbability(PredictedPath own, PredictedPath other)
    {
        var peak = 0.0;
        for (var i = 0; i < PredictedPath.Count; i++)
        {
            peak = Math.Max(peak, CollisionProbability.Of(own.Boxes[i], other.Boxes[i]));
        }

        return peak;
    }
}
