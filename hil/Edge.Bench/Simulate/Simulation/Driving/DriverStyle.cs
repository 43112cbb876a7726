using Edge.Algorithms.Numerics;

namespace Edge.Bench.Simulation;

/// <summary>What a driver does when the buzzer sounds.</summary>
internal enum Response
{
    None,
    Brake,

    /// <summary>Gives up a lane change or a drift, and returns to where it began.</summary>
    SteerBack,

    /// <summary>Does what cooperative advice says, and nothing on other warnings.</summary>
    Advice,
}

/// <summary>How one person drives. Accelerations are sizes, in m/s².</summary>
internal sealed record DriverStyle
{
    /// <summary>Whether each run draws another person around these values.</summary>
    public bool Varies { get; init; }

    public double Accel { get; init; } = 1.5;

    /// <summary>For ordinary slowing.</summary>
    public double Decel { get; init; } = 2;

    /// <summary>The driver slows for a bend that would need more.</summary>
    public double LateralAccel { get; init; } = 3;

    /// <summary>The time gap kept to the vehicle ahead, s. With 0 the driver is blind to traffic.</summary>
    public double Headway { get; init; }

    public double LaneChangeTime { get; init; } = 5;

    /// <summary>The deviation of the slow weaving in the lane, m.</summary>
    public double Wander { get; init; }

    /// <summary>How long before a bend the steering begins, s.</summary>
    public double Preview { get; init; } = 0.4;

    /// <summary>How quickly an error across the lane is steered out, rad/s.</summary>
    public double Tightness { get; init; } = 1.5;

    public Response React { get; init; }

    /// <summary>From the buzzer's first sound to the full response, s.</summary>
    public double ReactionTime { get; init; } = 1.2;

    /// <summary>For an emergency stop.</summary>
    public double Braking { get; init; } = 9;

    /// <summary>How far the driver moves over when advised to, m; null for one lane.</summary>
    public double? Swerve { get; init; }

    public double SwerveTime { get; init; } = 2;

    public DriverStyle Varied(SeededRandom random) => this with
    {
        Accel = Accel * random.Uniform(0.7, 1.4),
        Decel = Decel * random.Uniform(0.7, 1.4),
        LateralAccel = LateralAccel * random.Uniform(0.6, 1.2),
        Headway = Headway * random.Uniform(0.7, 1.3),
        LaneChangeTime = LaneChangeTime * random.Uniform(0.65, 1.4),
        Wander = Wander * random.Uniform(0.5, 1.4),
        Preview = Preview * random.Uniform(0.6, 1.6),
        Tightness = Tightness * random.Uniform(0.7, 1.3),
        ReactionTime = ReactionTime * random.Uniform(0.7, 1.3),
    };
}
