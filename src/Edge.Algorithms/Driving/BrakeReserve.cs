namespace Edge.Algorithms.Driving;

/// <summary>How long a driver may go on as now, and still stay behind the car ahead by braking.</summary>
internal static class BrakeReserve
{
    /// <summary>Longer reserves are given as infinity, s.</summary>
    public const double Horizon = 6;

    private const int Halvings = 14;

    /// <summary>
    /// In s; 0 where it is too late. Each car's braking is taken to last. Speeding up is not: a driver who closes in on
    /// purpose lifts off unasked, and a lead that pulls away may stop doing so.
    /// </summary>
    /// <param name="braking">The deceleration that the driver can be counted on for, positive.</param>
    public static double Behind(double gap, (double Speed, double Accel) own, (double Speed, double Accel) lead, double braking)
    {
        var follower = HeldMotion.Lasting(own.Speed, Math.Min(own.Accel, 0));
        var leader = HeldMotion.Lasting(Math.Max(lead.Speed, 0), Math.Min(lead.Accel, 0));
        braking = Math.Max(braking, -own.Accel);
        if (StaysBehind(Horizon))
        {
            return double.PositiveInfinity;
        }

        // Braking later never leaves more room, so the limit can be found by halving.
        var (safe, late) = (0.0, Horizon);
        for (var i = 0; i < Halvings; i++)
        {
            var middle = (safe + late) / 2;
            (safe, late) = StaysBehind(middle) ? (middle, late) : (safe, middle);
        }

        return safe;

        bool StaysBehind(double delay)
        {
            var braked = HeldMotion.Lasting(follower.SpeedAt(delay), -braking);
            var leaderThen = HeldMotion.Lasting(leader.SpeedAt(delay), leader.Held.Accel);
            var gapThen = gap + leader.DistanceAt(delay) - follower.DistanceAt(delay);
            return LeastGap(gap, follower, leader, delay) > 0 && LeastGap(gapThen, braked, leaderThen, braked.Steady.Start) > 0;
        }
    }

    // The gap is least at the end of the span, or where the speeds are equal.
    private static double LeastGap(double gap, in HeldMotion own, in HeldMotion lead, double span)
    {
        var harder = lead.Held.Accel - own.Held.Accel;
        var level = harder > 0 ? Math.Clamp((own.Held.Speed - lead.Held.Speed) / harder, 0, span) : span;
        return gap + Math.Min(lead.DistanceAt(level) - own.DistanceAt(level), lead.DistanceAt(span) - own.DistanceAt(span));
    }
}
