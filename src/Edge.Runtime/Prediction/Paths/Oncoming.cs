using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Prediction;

/// <summary>
/// Which lane an oncoming vehicle is in. Nearly all keep to their own, so a doubtful position leaves them there.
/// </summary>
internal readonly struct Oncoming
{
    public const double Negligible = 0.02;

    /// <summary>Between the middles of the narrowest lanes, m.</summary>
    private const double Apart = 3;

    /// <summary>What is not known of the road's course: at any distance (m), and for each metre ahead.</summary>
    private const double RoadSigma = 0.5, RoadSigmaRate = 0.006;

    /// <param name="prior">That it is in the own lane.</param>
    public Oncoming(in TrackedObject other, World world, double prior)
    {
        // The road's bend shows in the own path, and also in the other's heading.
        // Where a bend begins between the two, they disagree.
        var (road, at) = (Road.Ahead(world), other.Position);
        var byOwnBend = road.OffsetOf(at);
        var byHeading = at.Y - at.X * (road.Heading + Portable.WrapAngle(other.Heading - Math.PI)) / 2;
        var middle = -world.Lane?.Offset ?? 0;
        var offset = (byOwnBend + byHeading) / 2 - middle;
        var variance = other.Covariance.YY + Portable.Square((byOwnBend - byHeading) / 2) + Portable.Square(RoadSigma)
            + Portable.Square(RoadSigmaRate * at.X);

        var shared = prior * Portable.Exp(-0.5 * offset * offset / variance);
        var apart = (1 - prior) * Portable.Exp(-0.5 * Portable.Square(Math.Max(Apart - Math.Abs(offset), 0)) / variance);
        InOwnLane = shared / (shared + apart);
        OffsetApart = middle + Math.CopySign(Math.Max(Math.Abs(offset), Apart), offset);
    }

    public double InOwnLane { get; }

    /// <summary>From the line through the own car, if it is in another lane; m, left positive.</summary>
    public double OffsetApart { get; }
}
