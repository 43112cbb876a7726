using Edge.Algorithms;
using Edge.Algorithms.Collision;

namespace Edge.Runtime.Beliefs;

/// <summary>The own car's possible paths in the vehicle frame, with weights that sum to 1. Empty without a speed.</summary>
internal sealed class OwnPaths : IStateful
{
    // Going on as before, a lane change and a turn.
    private readonly PredictedPath[] _paths = [new(), new(), new()];
    private int _count;

    public ReadOnlySpan<PredictedPath> All => _paths.AsSpan(0, _count);

    /// <summary>Where the car was when it last showed no sign of a turn: on the road that a turn leaves.</summary>
    public Odometry BeforeTurn { get; set; }

    /// <summary>Whether the last of the paths is a turn.</summary>
    public bool EndsWithTurn { get; set; }

    public void Clear() => _count = 0;

    public void Add(double weight, Side side, in UncertainBox now, in Course course)
    {
        var path = _paths[_count++];
        (path.Weight, path.Side) = (weight, side);
        path.Predict(now, course);
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _count);
        BeforeTurn = state.Value(BeforeTurn);
        EndsWithTurn = state.Value(EndsWithTurn);
        foreach (var path in All)
        {
            path.Transfer(state);
        }
    }
}
