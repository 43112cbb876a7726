using Edge.Algorithms;

namespace Edge.Runtime.Core;

/// <summary>One line of the schedule. It allocates nothing, waits for nothing and reads no clock.</summary>
internal interface IStage<in TWorld> : IStateful
{
    void Run(TWorld world);
}

/// <summary>A stage that takes a port's packets. It gets them in every cycle, in their order, before any stage runs.</summary>
internal interface IReceiver<in TWorld>
{
    Port Port { get; }

    void Receive(in Packet packet, TWorld world);
}
