using Edge.Algorithms.Lanes;

namespace Edge.Runtime.Beliefs;

/// <summary>The own lane, as the camera sees it.</summary>
/// <param name="Offset">Of the car from the lane's centre, abreast of the camera; m, left positive.</param>
/// <param name="Heading">Of the car against the lane; rad, left positive.</param>
/// <param name="Curvature">Of the lane; 1/m, left positive.</param>
/// <param name="Confidence">From 0 to 1.</param>
internal readonly record struct Lane(double Offset, double Heading, double Curvature, double Width, double Confidence)
{
    /// <summary>The rate of <see cref="Offset"/>, m/s. NaN for a track file, which has none.</summary>
    public double LateralSpeed { get; init; }

    /// <summary>rad; large until driving has shown the camera's own yaw.</summary>
    public double HeadingSigma { get; init; }

    /// <summary>In the vehicle frame, m.</summary>
    public double CameraX { get; init; }

    public FarPaint Far { get; init; }

    public LineType Left { get; init; }

    public LineType Right { get; init; }

    /// <summary>Lanes changed to the left, less those to the right. With each change the offset jumps by a width.</summary>
    public int Crossings { get; init; }
}
