using Edge.Algorithms.Numerics;

namespace Edge.Bench.Tracks;

/// <summary>When two recorded vehicles touch, and what would have kept them apart.</summary>
internal static class Contact
{
    private const double Step = 0.02; // s

    /// <summary>The first moment at which their rectangles overlap; null if they never do.</summary>
    public static double? Between(RecordedTrack one, RecordedTrack other, double until = double.PositiveInfinity)
    {
        var (from, end) = (Math.Max(one.Start, other.Start), Math.Min(Math.Min(one.End, other.End), until));
        for (var step = 0; from + step * Step <= end; step++)
        {
            if (Overlap(one, other, from + step * Step))
            {
                return from + step * Step;
            }
        }

        return null;
    }

    /// <summary>The last moment at which braking on the same path avoids the contact; null if there is none.</summary>
    public static double? LastMomentToBrake(RecordedTrack own, RecordedTrack other, double contact, double decel)
    {
        for (var time = contact; time >= own.Start; time -= Step)
        {
            var stands = time + own.At(time).Speed / decel;
            if (Between(Lengthened(own, stands).HoldingFrom(time, decel), Lengthened(other, stands)) is null)
            {
                return time;
            }
        }

        return null;
    }

    /// <summary>A track that ends too soon goes on as it ended: no crash is avoided by the end of the data.</summary>
    private static RecordedTrack Lengthened(RecordedTrack track, double until)
    {
        var (last, more) = (track.Poses[^1], until - track.End);
        var beyond = last with { T = until, Position = last.Position + last.Direction * (last.Speed * more) };
        return more > 0 ? track with { Poses = [.. track.Poses, beyond] } : track;
    }

    private static bool Overlap(RecordedTrack one, RecordedTrack other, double time)
    {
        var (first, second) = (one.At(time), other.At(time));
        var apart = second.Position - first.Position;
        if (apart.Length > (one.Length + one.Width + other.Length + other.Width) / 2)
        {
            return false;
        }

        var (axis, otherAxis) = (first.Direction, second.Direction);
        bool Separates(Vec2 line) => Math.Abs(apart.Dot(line)) > Reach(one, axis, line) + Reach(other, otherAxis, line);
        return !(Separates(axis) || Separates(axis.Left) || Separates(otherAxis) || Separates(otherAxis.Left));
    }

    private static double Reach(RecordedTrack vehicle, Vec2 direction, Vec2 line) =>
        (Math.Abs(line.Dot(direction)) * vehicle.Length + Math.Abs(line.Cross(direction)) * vehicle.Width) / 2;
}
