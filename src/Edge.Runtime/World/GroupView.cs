using Edge.Algorithms;
using Edge.Algorithms.Cooperation;
using Edge.Algorithms.Cooperation.Bands;

namespace Edge.Runtime.Beliefs;

/// <param name="StartMs">The UTC of the plan's first nodes, ms since 1970.</param>
internal readonly record struct PlanId(ushort Proposer, long StartMs)
{
    public double Start => StartMs * 1e-3;
}

/// <summary>What the own driver is to do now, by a plan to which all its parties are committed.</summary>
/// <param name="Steer">None means to brake.</param>
internal readonly record struct Instruction(
    Side Steer, Manoeuvre Manoeuvre, PlanId Plan, bool IsFeasible, double TimeToCrash, int Cars);

/// <summary>
/// What the group gives, written anew in every cycle. It stands apart from the own objects, so that nothing on the group's
/// network can move the box's own warnings.
/// </summary>
internal sealed class GroupView
{
    /// <summary>In metres east and north of the own car's centre. Empty while the own position is not sure enough.</summary>
    public CommonPicture Picture { get; } = new();

    public Instruction? Instruction { get; set; }
}
