using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;

namespace Edge.Bench.Junctions;

internal enum JunctionKind
{
    /// <summary>The own driver overlooks the sign, and meets a car with priority. A crash.</summary>
    OwnRunsSign,

    /// <summary>The own driver stops or rolls, overlooks a car with priority, and pulls out. A crash.</summary>
    OwnPullsOut,

    /// <summary>The own car has priority, and the other driver overlooks the sign. A crash.</summary>
    OtherRunsSign,

    /// <summary>The own driver stops or rolls, and lets a car with priority pass.</summary>
    OwnStops,

    /// <summary>The own car has priority, and the other driver stops or rolls, and lets it pass.</summary>
    OtherStops,

    /// <summary>Both stop or roll at about the same time, and the later one lets the first pass.</summary>
    AllWayStop,
}

internal static class JunctionKinds
{
    public static bool RunsSign(this JunctionKind kind) => kind is JunctionKind.OwnRunsSign or JunctionKind.OtherRunsSign;

    public static bool IsCrash(this JunctionKind kind) => kind.RunsSign() || kind == JunctionKind.OwnPullsOut;
}

/// <summary>Two cars whose ways cross at a junction. The first has the box, and neither driver heeds it.</summary>
/// <param name="Pace">The own driver's.</param>
/// <param name="Trace">The own car's true motion in the scene.</param>
/// <param name="Zone">Where the conflict zone begins on the own route.</param>
/// <param name="Impact">The other's velocity at the crash, along and across the own heading; null if harmless.</param>
internal sealed record JunctionCase(
    JunctionKind Kind, string Description, Scene Scene, Pace Pace, Trace Trace, double Zone, Vec2? Impact)
{
    /// <summary>The last moment to brake and stand short of the zone, in the scene's seconds; null if harmless.</summary>
    public double? Deadline { get; } = Impact is null ? null : Trace.LastMomentToBrake(Zone);
}
