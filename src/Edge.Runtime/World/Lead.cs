namespace Edge.Runtime.Beliefs;

/// <summary>The nearest object in the own path.</summary>
/// <param name="Id">That of its <see cref="TrackedObject"/>.</param>
/// <param name="Gap">Bumper to bumper, m.</param>
/// <param name="Speed">Over ground, along the own path.</param>
/// <param name="Offset">Of its middle from the own predicted path; m, left positive.</param>
internal readonly record struct Lead(int Id, double Gap, double Speed, double Accel, double ClosingSpeed, double Offset)
{
    /// <summary>Its speed across the own predicted path; m/s, left positive.</summary>
    public double Drift { get; init; }

    /// <inheritdoc cref="TrackedObject.Age"/>
    public double Age { get; init; } = double.PositiveInfinity;

    /// <summary>Seconds for which it has been the lead, seen, and near <see cref="FirstOffset"/>.</summary>
    public double InPath { get; init; } = double.PositiveInfinity;

    /// <summary>Its offset when <see cref="InPath"/> began to count.</summary>
    public double FirstOffset { get; init; }

    /// <inheritdoc cref="TrackedObject.HasMoved"/>
    public bool HasMoved { get; init; } = true;

    public double? TimeToCollision => ClosingSpeed > 0.01 ? Gap / ClosingSpeed : null;

    public double? TimeHeadway => Speed + ClosingSpeed > 0.1 ? Gap / (Speed + ClosingSpeed) : null;
}
