using Edge.Algorithms.Manoeuvres;

namespace Edge.Bench.Training;

/// <summary>How a model is trained.</summary>
/// <param name="SubModel">Those of the whole manoeuvre's <see cref="States"/> that run in the box.</param>
/// <param name="Beginning">The time before a label in which the confidence should be high, s.</param>
/// <param name="FalsePerHour">The threshold is set for this rate; null for a share of the plain rule's.</param>
internal sealed record Recipe(ManoeuvreKind Kind, Feature[] Features, Range SubModel, double Beginning, double? FalsePerHour)
{
    public const int States = 9;

    /// <summary>A whole manoeuvre lasts from this long before its label to this long after it, s.</summary>
    public const double Before = 4, After = 3;

    public static Recipe For(ManoeuvreKind kind) => kind == ManoeuvreKind.Turn
        ? new(kind, [Feature.Curvature, Feature.Speed], 1..5, Beginning: 1.4, FalsePerHour: 0.3)
        : new(kind, [Feature.LaneOffset, Feature.LateralSpeed], 0..4, Beginning: 2.5, FalsePerHour: null);
}
