using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Fleet;

/// <summary>Where a box stands on its latest plan. The values go over the air.</summary>
internal enum Stance : byte
{
    None = 0,

    /// <summary>Bound to the plan, and waiting for the others.</summary>
    Consented = 1,

    /// <summary>All have consented: the driver gets the instruction.</summary>
    Committed = 2,
    Completed = 3,
    Refused = 4,

    /// <summary>The own car has left its band.</summary>
    Departed = 5,

    /// <summary>A party did not answer, or fell silent.</summary>
    Lapsed = 6,

    /// <summary>Another party has refused or given up.</summary>
    Withdrawn = 7,
}

internal static class Stances
{
    private static readonly string[] Names =
        ["none", "consented", "committed", "completed", "refused", "departed", "lapsed", "withdrawn"];

    public static bool IsBound(this Stance stance) => stance is Stance.Consented or Stance.Committed;

    public static string Name(this Stance stance) => Names[(int)stance];
}

/// <summary>
/// The protocol's only message: all that a box has to say, repeated. The newest replaces the rest, so loss, duplicates and
/// a changed order need no handling beyond dropping what is old.
/// </summary>
internal struct GroupMessage
{
    public ushort Sender;

    /// <summary>The sender's UTC in ms, made strictly increasing: the counter against replay.</summary>
    public long StampMs;

    /// <summary>The box that the sender follows; itself, where it leads or is alone.</summary>
    public ushort Coordinator;

    /// <summary>For how long it has followed that box, s.</summary>
    public double Tenure;

    /// <summary>The others that a coordinator wants in its group.</summary>
    public Few<ushort> Invited;

    public PlanId Plan;
    public Stance Stance;
    public Report Report;
}
