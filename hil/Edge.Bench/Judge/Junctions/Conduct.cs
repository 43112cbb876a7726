namespace Edge.Bench.Junctions;

/// <summary>The lines of `evaluate cross-traffic`, which prints these names.</summary>
internal enum Conduct
{
    /// <summary>The own driver runs the sign.</summary>
    DrivesThrough,

    /// <summary>The own driver stops or rolls, overlooks the other car, and pulls out.</summary>
    BrakesThenGoes,
    StopsEarly,
    StopsLate,

    /// <summary>The own driver lets the other car pass without coming to a standstill.</summary>
    Creeps,
    OtherRunsSign,
    OtherStops,
    AllWayStop,
}

internal static class Conducts
{
    /// <summary>Those who brake harder than this, one in four, are said to stop late, m/s².</summary>
    private const double LateBraking = 2.9;

    /// <summary>Whether the own driver should give way to a car with priority. Together these make the line `all`.</summary>
    public static bool MustGiveWay(this Conduct conduct) => conduct <= Conduct.Creeps;

    public static Conduct Of(JunctionCase drawn) => drawn switch
    {
        { Kind: JunctionKind.OwnRunsSign } => Conduct.DrivesThrough,
        { Kind: JunctionKind.OwnPullsOut } => Conduct.BrakesThenGoes,
        { Kind: JunctionKind.OtherRunsSign } => Conduct.OtherRunsSign,
        { Kind: JunctionKind.OtherStops } => Conduct.OtherStops,
        { Kind: JunctionKind.AllWayStop } => Conduct.AllWayStop,
        { Pace.Slowing.To: > 0 } => Conduct.Creeps,
        { Pace.Slowing.Hardest: > LateBraking } => Conduct.StopsLate,
        _ => Conduct.StopsEarly,
    };
}
