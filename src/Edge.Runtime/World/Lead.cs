namespace Edge.Runtime.Beliefs;

/// <summary>A track ahead, as one follows it.</summary>
/// <param name="Gap">Bumper to bumper along the road, m.</param>
/// <param name="Speed">Over ground, along the road.</param>
/// <param name="Offset">Of its middle from the line that the own car keeps; m, left positive.</param>
internal readonly record struct Lead(int Id, double Gap, double Speed, double Accel, double ClosingSpeed, double Offset)
{
    /// <inheritdoc cref="TrackedObject.RadarId"/>
    public int RadarId { get; init; }

    /// <inheritdoc cref="TrackedObject.MeanAccel"/>
    public double MeanAccel { get; init; }

    /// <inheritdoc cref="TrackedObject.IsCrossing"/>
    public bool IsCrossing { get; init; }

    /// <summary>The probability that it is in the own car's way when that gets there.</summary>
    public double InPath { get; init; }

    /// <summary>The probability that the driver has begun a manoeuvre which leads past it.</summary>
    public double Passing { get; init; }

    /// <summary>Whether it is still beside the own line.</summary>
    public bool IsBeside { get; init; }

    /// <inheritdoc cref="TrackedObject.HasMoved"/>
    public bool HasMoved { get; init; }

    public double? TimeToCollision => ClosingSpeed > 0.01 ? Gap / ClosingSpeed : null;

    public double? TimeHeadway => Speed + ClosingSpeed > 0.1 ? Gap / (Speed + ClosingSpeed) : null;
}
