namespace Edge.Algorithms.Driving;

/// <summary>A stretch of constant acceleration that begins at a time and a distance from now and here.</summary>
internal readonly record struct MotionPhase(double Start, double Distance, double Speed, double Accel)
{
    public double SpeedAt(double time) => Speed + Accel * (time - Start);

    public double DistanceAt(double time) => Distance + (time - Start) * (Speed + 0.5 * Accel * (time - Start));

    /// <summary>For a distance beyond the phase's own; infinite where it is never reached.</summary>
    public double TimeTo(double distance)
    {
        // This form of the quadratic's root stays exact as the acceleration goes to zero.
        var finalSpeedSquared = Speed * Speed + 2 * Accel * (distance - Distance);
        return finalSpeedSquared < 0
            ? double.PositiveInfinity
            : Start + 2 * (distance - Distance) / (Speed + Math.Sqrt(finalSpeedSquared));
    }
}

/// <summary>
/// The one model of motion along a path: the present acceleration lasts a while, then the speed stays. Nobody reverses.
/// </summary>
internal readonly struct HeldMotion
{
    /// <summary>Slowing less than this is coasting, and no sign of stopping; m/s².</summary>
    public const double Coasting = 0.7;

    private const double UsualHold = 1.5; // s

    /// <summary>Stands in for "for ever" in sums, s.</summary>
    private const double Eternity = 1e9;

    public HeldMotion(double speed, double accel, double hold)
    {
        var stop = accel < 0 ? speed / -accel : double.PositiveInfinity;
        var end = Math.Min(Math.Min(hold, stop), Eternity);
        Held = new MotionPhase(0, 0, speed, accel);
        Steady = new MotionPhase(end, Held.DistanceAt(end), stop <= end ? 0 : Held.SpeedAt(end), 0);
    }

    public MotionPhase Held { get; }

    public MotionPhase Steady { get; }

    /// <summary>Where it comes to rest; infinite if it never does.</summary>
    public double Reach => Steady.Speed > 0 ? double.PositiveInfinity : Steady.Distance;

    /// <summary>As drivers do: they speed up or coast for a moment, but brake until the car stands.</summary>
    public static HeldMotion Expected(double speed, double accel) =>
        new(speed, accel, accel < -Coasting ? double.PositiveInfinity : UsualHold);

    /// <summary>Keeps its acceleration, until it stands.</summary>
    public static HeldMotion Lasting(double speed, double accel) => new(speed, accel, double.PositiveInfinity);

    public double SpeedAt(double time) => time < Steady.Start ? Held.SpeedAt(time) : Steady.Speed;

    public double DistanceAt(double time) =>
        time < Steady.Start ? Held.DistanceAt(time) : time > Eternity ? Reach : Steady.DistanceAt(time);

    public double TimeTo(double distance) =>
        distance <= 0 ? 0 : distance <= Steady.Distance ? Held.TimeTo(distance) : Steady.TimeTo(distance);

    /// <summary>
    /// The distance at <paramref name="time"/> if the driver takes up another acceleration at <paramref name="onset"/>.
    /// </summary>
    public double DistanceAt(double time, double onset, double accel)
    {
        if (onset >= time)
        {
            return DistanceAt(time);
        }

        var reaction = new MotionPhase(onset, DistanceAt(onset), SpeedAt(onset), accel);
        return reaction.DistanceAt(accel < 0 ? Math.Min(time, onset - reaction.Speed / accel) : time);
    }
}
