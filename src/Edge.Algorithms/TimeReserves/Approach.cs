using Edge.Algorithms.Driving;

namespace Edge.Algorithms.TimeReserves;

/// <summary>One vehicle on its way to a conflict zone.</summary>
/// <param name="Distance">From its front to the zone along its path, m; negative once it has entered.</param>
/// <param name="Clear">How far it drives from entering to leaving: its length plus the zone's.</param>
/// <param name="Sigma">The standard deviation of <paramref name="Distance"/>.</param>
internal readonly record struct Approach(double Distance, double Speed, double Accel, double Clear, double Sigma)
{
    /// <summary>Its acceleration is known to last this long, whatever the rules assume; s.</summary>
    public double LeastHold { get; init; }

    public bool HasLeft => Distance + Clear <= 0;

    /// <summary>Seconds until its front is in the zone; infinite if it stops before.</summary>
    public double Entry(double hold) => Predict(hold).TimeTo(Distance);

    /// <summary>Seconds until its rear is out of the zone; infinite if it stops before.</summary>
    public double Exit(double hold) => Predict(hold).TimeTo(Distance + Clear);

    public HeldMotion Predict(double hold) => new(Speed, Accel, Math.Max(hold, LeastHold));
}

/// <summary>The assumptions behind the time reserves.</summary>
/// <param name="Hold">How long a present acceleration lasts, s; may be infinite.</param>
/// <param name="Brake">The acceleration of emergency braking, m/s², negative.</param>
/// <param name="Kickdown">The acceleration at full throttle, m/s².</param>
/// <param name="MinGap">Two vehicles that pass the zone within this time of each other are in conflict, s.</param>
/// <param name="WarnTime">A warning is due when less time than this is left to react, s.</param>
internal readonly record struct ReserveRules(double Hold, double Brake, double Kickdown, double MinGap, double WarnTime);
