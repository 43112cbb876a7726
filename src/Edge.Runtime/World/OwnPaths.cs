using Edge.Algorithms;
using Edge.Algorithms.Collision;
using Edge.Runtime.Core;

namespace Edge.Runtime.Beliefs;

/// <summary>One way in which the own car may go on.</summary>
/// <param name="Weight">Its probability.</param>
/// <param name="Side">That the manoeuvre leads to; none for going on as before.</param>
internal readonly record struct OwnPath(double Weight, Side Side, Course Course, bool IsTurn = false);

/// <summary>The own car's paths in the vehicle frame, with weights that sum to 1. Empty without a speed.</summary>
internal sealed class OwnPaths : IStateful
{
    /// <summary>Going on as before, a lane change and a turn.</summary>
    public const int Capacity = 3;

    private readonly BoundedList<OwnPath> _paths = new(Capacity);

    public ReadOnlySpan<OwnPath> All => _paths.Items;

    /// <summary>Where the car was when it last showed no sign of a turn: on the road that a turn leaves.</summary>
    public Odometry BeforeTurn { get; set; }

    public void Clear() => _paths.Count = 0;

    public void Add(in OwnPath path) => _paths.TryAdd(path);

    public void Transfer(StateTransfer state) => BeforeTurn = state.Value(BeforeTurn);
}
