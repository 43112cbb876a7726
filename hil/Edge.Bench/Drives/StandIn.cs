using Edge.Algorithms;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Bench;

/// <summary>Takes the place of a stage of perception, where a file holds what that stage would have found.</summary>
internal sealed class StandIn(Action<World> tell) : IStage<World>
{
    public void Run(World world) => tell(world);

    public void Transfer(StateTransfer state)
    {
    }
}
