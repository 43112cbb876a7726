using Edge.Algorithms.Manoeuvres;

namespace Edge.Bench.Assess;

/// <summary>One vehicle's drive, in the order of time.</summary>
internal sealed record Track(string Id, IReadOnlyList<TrackSample> Samples)
{
    /// <summary>Where it crossed another's path just after that one. Only tracks with positions have any.</summary>
    public IReadOnlyList<Crossing> Crossings { get; init; } = [];
}

/// <param name="T">When the vehicle entered the other's path.</param>
/// <param name="Pet">The post-encroachment time: how long before that the other had left, s.</param>
internal sealed record Crossing(double T, string Other, double Pet);

/// <summary>What was measured at one moment, in SI units and left positive; null where not known.</summary>
/// <param name="Gap">To the lead, bumper to bumper.</param>
internal readonly record struct TrackSample(
    double T, double? Speed, double? LaneOffset = null, double? Gap = null, double? LeadSpeed = null)
{
    public string? LeadId { get; init; }

    public double? LaneWidth { get; init; }

    public double? LaneCurvature { get; init; }

    /// <summary>That which the driver steers.</summary>
    public double? Curvature { get; init; }

    public Signals Signals => new(T, Speed, Curvature, LaneOffset, LaneWidth, LaneCurvature);
}
