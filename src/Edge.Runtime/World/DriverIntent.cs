using Edge.Algorithms;

namespace Edge.Runtime.Beliefs;

/// <summary>What the driver is beginning. Confidences run from 0 to 1, and are 0 while a model is suspended.</summary>
internal readonly record struct DriverIntent
{
    public double LaneChangeLeft { get; init; }

    public double LaneChangeRight { get; init; }

    public double TurnLeft { get; init; }

    public double TurnRight { get; init; }

    /// <summary>The side of a lane change that was recognised and is still going on.</summary>
    public Side LaneChange { get; init; }

    /// <summary>Whether that lane change has taken the car's centre over the line, so that the own lane is the new one.</summary>
    public bool HasCrossed { get; init; }

    /// <summary>The side of a turn that was recognised and is still going on.</summary>
    public Side Turn { get; init; }

    /// <summary>In the lane; m/s, left positive.</summary>
    public double LateralSpeed { get; init; }

    public double TurnTo(Side side) => side == Side.Left ? TurnLeft : TurnRight;
}
