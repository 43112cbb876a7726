using Edge.Algorithms.Driving;

namespace Edge.Algorithms.TimeReserves;

/// <summary>How much time the own driver has left at a conflict zone (Eichhorn 2014, 5.18 to 5.28). All in seconds.</summary>
/// <param name="Gap">
/// Positive where the own car passes after the other, negative before it, 0 where both are in the zone at once.
/// Null where either never enters or has left.
/// </param>
/// <param name="TimeToBrake">
/// The last moment at which braking lets the other pass first; null if past or without a conflict.
/// </param>
/// <param name="TimeToKickdown">The last moment at which full throttle clears the zone first; null likewise.</param>
internal readonly record struct Reserves(double? Gap, bool IsConflict, double? TimeToBrake, double? TimeToKickdown)
{
    /// <summary>The larger reserve; 0 in a conflict that leaves none; null without a conflict.</summary>
    public double? TimeToReact => IsConflict ? Math.Max(TimeToBrake ?? 0, TimeToKickdown ?? 0) : null;

    public static Reserves Of(in Approach own, in Approach other, in ReserveRules rules)
    {
        var (ownEntry, otherEntry, otherExit) = (own.Entry(rules.Hold), other.Entry(rules.Hold), other.Exit(rules.Hold));
        if (own.HasLeft || other.HasLeft || double.IsInfinity(ownEntry + otherEntry))
        {
            return default;
        }

        var gap = ownEntry > otherExit ? ownEntry - otherExit : Math.Min(own.Exit(rules.Hold) - otherEntry, 0);
        if (Math.Abs(gap) > rules.MinGap)
        {
            return new Reserves(gap, IsConflict: false, null, null);
        }

        var motion = own.Predict(rules.Hold);
        return new Reserves(
            gap,
            IsConflict: true,
            LastBraking(motion, own.Distance, otherExit + rules.MinGap, rules.Brake),
            LastKickdown(motion, own.Distance + own.Clear, otherEntry - rules.MinGap, rules.Kickdown));
    }

    private static double? LastBraking(in HeldMotion motion, double limit, double until, double brake)
    {
        var steady = motion.Steady.Start < until && motion.DistanceAt(until, motion.Steady.Start, brake) <= limit;
        if (!steady && motion.DistanceAt(until, 0, brake) > limit)
        {
            return null;
        }

        // Each metre driven moves the stopping point on by 1 + accel / |brake| metres.
        var phase = steady ? motion.Steady : motion.Held;
        var spare = (limit - phase.Distance + phase.Speed * phase.Speed / (2 * brake)) / (1 - phase.Accel / brake);
        var onset = spare > 0 ? phase.TimeTo(phase.Distance + spare) : phase.Start;
        var standsInTime = spare >= 0 && double.IsFinite(onset) && onset - phase.SpeedAt(onset) / brake <= until;
        return standsInTime || double.IsInfinity(until) ? onset : OnsetToBeAt(limit, until, phase, brake);
    }

    private static double? LastKickdown(in HeldMotion motion, double goal, double by, double kickdown)
    {
        var steady = motion.Steady.Start < by && motion.DistanceAt(by, motion.Steady.Start, kickdown) >= goal;
        return steady || (by > 0 && motion.DistanceAt(by, 0, kickdown) >= goal)
            ? OnsetToBeAt(goal, by, steady ? motion.Steady : motion.Held, kickdown)
            : null;
    }

    // A change of acceleration that lasts d seconds shifts the position by half of that change times d².
    private static double OnsetToBeAt(double distance, double time, in MotionPhase phase, double accel)
    {
        var durationSquared = 2 * (distance - phase.DistanceAt(time)) / (accel - phase.Accel);
        return durationSquared > 0 ? Math.Max(time - Math.Sqrt(durationSquared), phase.Start) : time;
    }
}
