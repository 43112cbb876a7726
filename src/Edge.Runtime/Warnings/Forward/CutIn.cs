using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Warnings;

/// <summary>Finds a vehicle that is not yet the lead, but is moving into the own path.</summary>
internal static class CutIn
{
    // It counts once it has left the middle of its lane (m), moves over this fast (m/s), and will be in the path this soon (s).
    private const double Furthest = 2.9, LeastDrift = 0.5, Soon = 1.2;

    // A new track's lateral speed is a guess, s.
    private const double LeastAge = 0.6;

    // Further off, a bend that begins cannot be told from a lane change, m.
    private const double LongestGap = 50;

    /// <summary>The nearest such vehicle before the lead.</summary>
    public static Lead? Find(World world)
    {
        Lead? nearest = null;
        foreach (ref readonly var other in world.Objects.All)
        {
            if (other.IsFrom(ObjectSources.Radar) && other.HasMoved && other.Age >= LeastAge
                && other.Position.X < LongestGap + other.Length
                && LeadSelector.Place(other, world.Ego, world.Vehicle.RearAxle) is { } candidate
                && IsEntering(candidate, world.Vehicle.Width) && !(candidate.Gap >= (nearest ?? world.Lead)?.Gap))
            {
                nearest = candidate;
            }
        }

        return nearest;
    }

    private static bool IsEntering(in Lead other, double ownWidth)
    {
        // One that the own car will have passed by then is no matter for the brakes.
        var (distance, inwards) = (Math.Abs(other.Offset), -Math.Sign(other.Offset) * other.Drift);

        // Nor is one that moves across the road faster than along it: it crosses, or waits to turn. Nor one that
        // pulls away: what it does then is judged once it is the lead.
        return distance < Furthest && inwards > LeastDrift && inwards < other.Speed && other.ClosingSpeed > 0
            && distance - inwards * Math.Min(Soon, other.TimeToCollision ?? Soon) < ownWidth / 2 + 0.55;
    }
}
