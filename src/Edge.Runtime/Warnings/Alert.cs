using Edge.Algorithms;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Warnings;

internal enum AlertKind : byte
{
    Forward,
    LaneDeparture,
    Side,
    CrossTraffic,
    CrashRisk,
    Hazard,
    Cooperative,
    Fault,
}

internal enum AlertLevel : byte
{
    Notice,
    Warning,
}

/// <summary>What a warning function proposes for one cycle.</summary>
/// <param name="Side">Where the danger is; for cooperative advice, where to steer, and none to brake.</param>
/// <param name="Episode">A change makes a new onset even while the same alert still shows.</param>
internal readonly record struct Alert(AlertKind Kind, AlertLevel Level, Side Side, Cause Cause, int Episode = 0);

/// <summary>A warning function: it reads the world and proposes an alert for as long as the danger lasts.</summary>
internal interface IWarning : IStateful
{
    Alert? Assess(World world);
}
