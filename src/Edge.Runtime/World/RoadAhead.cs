using Edge.Algorithms;
using Edge.Algorithms.Roads;

namespace Edge.Runtime.Beliefs;

/// <summary>The own road in the vehicle frame, and where each track is on it.</summary>
internal sealed class RoadAhead : IStateful
{
    private readonly RoadPlace[] _places = new RoadPlace[World.MostObjects];

    /// <summary>The middle of the own lane. Without a camera the own car is taken to drive on it.</summary>
    public RoadLine Line { get; set; }

    public double LaneWidth { get; set; }

    /// <summary>Of the own car from that line; m, left positive.</summary>
    public double OwnOffset { get; set; }

    /// <summary>Whether a camera or a map shows it, and the car is not turning a corner.</summary>
    public bool IsSeen { get; set; }

    /// <summary>Of each of <see cref="World.Objects"/>, at the same index.</summary>
    public Span<RoadPlace> Places => _places;

    public void Transfer(StateTransfer state) => Line = state.Value(Line);
}
