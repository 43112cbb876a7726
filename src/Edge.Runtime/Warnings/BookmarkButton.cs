using Edge.Algorithms;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>Marks the moment at which the driver presses the button.</summary>
internal sealed class BookmarkButton(LoopContext context) : IStage<World>, IReceiver<World>
{
    // A contact that bounces, or a hand that shakes, is still one press.
    private const double LeastRelease = 0.3;

    private readonly Topic _topic = context.Topic("bookmark", Field.Number("number", "counts the presses since the start", 0));
    private double _lastDown = double.NegativeInfinity;
    private int _presses;
    private bool _down;

    public Port Port => Port.Button;

    public void Receive(in Packet packet, World world) => _down = true;

    public void Run(World world)
    {
        if (_down && world.Time - _lastDown > LeastRelease)
        {
            _topic.Row(world.Utc).Add(++_presses).End();
            context.Outputs.IsNoteworthy = true;
        }

        (_lastDown, _down) = (_down ? world.Time : _lastDown, false);
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _lastDown);
        state.Value(ref _presses);
    }
}
