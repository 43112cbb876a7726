using Edge.Algorithms;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Cycle;

/// <summary>
/// The box's whole behaviour. A cycle is a function of the state and of that cycle's inputs, time included, so the car,
/// the simulator and a replay all call the same <see cref="Step"/>. For one thread.
/// </summary>
internal sealed class Loop : IStateful
{
    private readonly Slot[] _slots;
    private readonly IReceiver<World>?[] _receivers = new IReceiver<World>?[byte.MaxValue + 1];

    /// <param name="standIns">Take the places of the stages with these names, where the desk has beliefs and no bytes.</param>
    public Loop(LoopSetup setup, params (string Name, IStage<World> Stage)[] standIns)
    {
        Setup = setup;
        Context = new LoopContext(setup.Files);
        World = setup.NewWorld();
        _slots = Schedule.Build(Context, setup);
        foreach (var (name, stage) in standIns)
        {
            _slots[Array.FindIndex(_slots, slot => slot.Name == name)] = new Slot(name, stage);
        }

        foreach (var receiver in _slots.Select(slot => slot.Stage).OfType<IReceiver<World>>())
        {
            _receivers[(int)receiver.Port] = receiver;
        }

        var measure = new StateTransfer(null, restoring: false);
        Transfer(measure);
        FreshStateSize = measure.Length;
    }

    /// <summary>The bytes of its state before the first cycle: a fingerprint of that state's layout.</summary>
    public int FreshStateSize { get; }

    public LoopSetup Setup { get; }

    public LoopContext Context { get; }

    public World World { get; }

    public CycleOutputs Outputs => Context.Outputs;

    /// <summary>The names of the parts of a cycle, as <see cref="Probe"/> numbers them.</summary>
    public IEnumerable<string> Parts => ["inputs", .. _slots.Select(slot => slot.Name)];

    /// <summary>Called after each part that ran, so that a benchmark can time it from outside.</summary>
    public Action<int>? Probe { get; set; }

    public T StageOf<T>() => _slots.Select(slot => slot.Stage).OfType<T>().Single();

    public void Step(PacketBatch inputs)
    {
        World.BeginCycle(inputs.TimeNs);
        Outputs.Begin(inputs.TimeNs);
        foreach (var packet in inputs)
        {
            _receivers[(int)packet.Port]?.Receive(packet, World);
        }

        Probe?.Invoke(0);
        for (var i = 0; i < _slots.Length; i++)
        {
            if (World.Cycle % _slots[i].Every == _slots[i].Phase)
            {
                _slots[i].Stage.Run(World);
                Probe?.Invoke(i + 1);
            }
        }
    }

    public void Transfer(StateTransfer state)
    {
        World.Transfer(state);
        foreach (var counter in Context.Counters)
        {
            counter.Value = state.Value(counter.Value);
        }

        foreach (var slot in _slots)
        {
            slot.Stage.Transfer(state);
        }
    }
}
