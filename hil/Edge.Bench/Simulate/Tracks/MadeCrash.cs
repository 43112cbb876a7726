using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;

namespace Edge.Bench.Tracks;

/// <summary>A crash that was made from recorded traffic by one change. Times are on the file's clock.</summary>
/// <param name="Others">The one that is hit comes first. Whoever the change would have put in the way is left out.</param>
/// <param name="Deadline">The last moment for a warning.</param>
/// <param name="Change">In a few words.</param>
internal sealed record MadeCrash(
    RecordedTrack Own, IReadOnlyList<RecordedTrack> Others, double Contact, double Deadline, string Change)
{
    // The deadline must lie this far into the own car's rows, so that the box has seen a real driver, s.
    private const double LeastLead = 0.5;

    /// <summary>
    /// The driver overlooks the traffic ahead, and keeps the speed that they had before they slowed. The deadline is that of
    /// the real conflicts: braking at 0.7 g must begin 1.2 s after it.
    /// </summary>
    public static MadeCrash? ByKeepingSpeed(RecordedTrack own, IReadOnlyList<RecordedTrack> others)
    {
        const double Reaction = 1.2; // s
        const double Braking = 0.7 * 9.81; // m/s²
        const double LeastImpact = 2; // m/s: anything slower is a nudge in a queue
        const double SameWay = 0.35; // rad
        const double Overlapping = 1; // m between the middles, across the own heading

        var fastest = own.Poses.MaxBy(pose => pose.Speed - LeastAfter(own, pose.T));
        var blind = own.HoldingFrom(fastest.T);
        var (lead, contact) = others.Select(other => (other, At: Tracks.Contact.Between(blind, other)))
            .Where(hit => hit.At is not null).DefaultIfEmpty().MinBy(hit => hit.At);
        if (contact is not { } at || at <= fastest.T)
        {
            return null;
        }

        var (car, hit) = (blind.At(at), lead.At(at));
        var (ahead, beside) = (hit.Position - car.Position).Into(car.Direction);
        var isRearEnd = ahead > 0 && Math.Abs(beside) < Overlapping && Math.Abs(Portable.WrapAngle(hit.Yaw - car.Yaw)) < SameWay;
        var deadline = isRearEnd && car.Speed - hit.Speed >= LeastImpact
            ? Tracks.Contact.LastMomentToBrake(blind, lead, at, Braking) - Reaction
            : null;
        var rest = others.Where(other => other != lead);
        return Checked(blind, lead, rest, at, deadline, $"keeps its speed from {fastest.T:0.0} s");
    }

    /// <summary>A car keeps pace in the lane that the driver changes into. The deadline is 0.5 s before they touch.</summary>
    /// <param name="behind">From centre to centre, m.</param>
    public static MadeCrash? InBlindSpot(
        RecordedTrack own, IReadOnlyList<RecordedTrack> others, Site site, LaneChange change, double behind)
    {
        const double Notice = 0.5; // s
        var usual = new VehiclePlan("");
        var hidden = own.Alongside(site.MiddleOf(change.Into), behind) with
        {
            Id = "hidden",
            Length = usual.Length,
            Width = usual.Width,
        };
        var contact = Tracks.Contact.Between(own, hidden);
        var clear = others.Where(other => Tracks.Contact.Between(hidden, other) is null);
        var words = $"has a car {behind:0.0} m behind, in lane {change.Into}";
        return Checked(own, hidden, clear, contact ?? 0, contact - Notice, words);
    }

    /// <summary>
    /// Another's run is shifted in time, so that both reach the crossing of their paths together. The deadline leaves 1 s to
    /// react before the last moment to brake at 7 m/s².
    /// </summary>
    public static MadeCrash? ByShifting(RecordedTrack own, RecordedTrack other)
    {
        const double Reaction = 1; // s
        const double Braking = 7; // m/s²
        if (Crossing(own, other) is not var (ownTime, otherTime))
        {
            return null;
        }

        // The rest of the traffic is left out, since it made way for the runs as they were.
        var shifted = other.Shifted(ownTime - otherTime);
        var contact = Tracks.Contact.Between(own, shifted);
        var deadline = contact is { } at ? Tracks.Contact.LastMomentToBrake(own, shifted, at, Braking) - Reaction : null;
        return Checked(own, shifted, [], contact ?? 0, deadline, $"meets {other.Id}, shifted by {ownTime - otherTime:0.0} s");
    }

    private static MadeCrash? Checked(
        RecordedTrack own, RecordedTrack hit, IEnumerable<RecordedTrack> rest, double contact, double? deadline, string change) =>
        deadline >= Math.Max(own.Start, hit.Start) + LeastLead
            ? new MadeCrash(own, [hit, .. rest], contact, deadline.Value, change)
            : null;

    private static double LeastAfter(RecordedTrack track, double time)
    {
        const double Soon = 6; // s
        return track.Poses.SkipWhile(pose => pose.T < time).TakeWhile(pose => pose.T <= time + Soon).Min(pose => pose.Speed);
    }

    /// <summary>When each first comes to a place where their paths cross.</summary>
    private static (double Own, double Other)? Crossing(RecordedTrack own, RecordedTrack other)
    {
        const double Near = 1; // m
        const double LeastSpeed = 2.5; // m/s
        const double LeastSine = 0.5; // of the angle between the paths
        foreach (var car in own.Poses.Where(pose => pose.Speed >= LeastSpeed))
        {
            foreach (var crossing in other.Poses)
            {
                if ((crossing.Position - car.Position).LengthSquared < Near * Near && crossing.Speed >= LeastSpeed
                    && Math.Abs(car.Direction.Cross(crossing.Direction)) > LeastSine)
                {
                    return (car.T, crossing.T);
                }
            }
        }

        return null;
    }
}
