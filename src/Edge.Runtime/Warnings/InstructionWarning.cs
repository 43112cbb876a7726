using Edge.Algorithms;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Warnings;

/// <summary>
/// Shows the own part of an agreed plan: a steady tone, with the LED of the side to steer to, or the middle one to brake.
/// </summary>
internal sealed class InstructionWarning : IWarning
{
    public Alert? Assess(World world)
    {
        if (world.Group.Instruction is not { } instruction)
        {
            return null;
        }

        var reason = instruction switch
        {
            { IsFeasible: false } => "no way out, brake",
            { Steer: Side.Left } => "evade left",
            { Steer: Side.Right } => "evade right",
            _ => "brake",
        };
        var cause = new Cause(reason).With("time_to_crash", instruction.TimeToCrash).With("cars", instruction.Cars)
            .With("coordinator", instruction.Plan.Proposer);
        return new Alert(
            AlertKind.Cooperative, AlertLevel.Warning, instruction.Steer, cause, Episode: (int)instruction.Plan.StartMs);
    }

    public void Transfer(StateTransfer state)
    {
    }
}
