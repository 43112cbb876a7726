using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Perception;

/// <summary>Neighbours as the own car sees them in one cycle.</summary>
internal readonly struct OwnView(GeoPose pose, double speed)
{
    private const double Horizon = 8; // s: how far ahead a close pass makes a neighbour matter
    private const double Genuine = 0.95; // the probability that a sender whose CAMs agree is there

    private readonly Vec2 _ahead = Vec2.FromAngle(pose.Yaw);

    /// <summary>Has its origin at the own front.</summary>
    public LocalFrame Frame { get; } = new(pose.Front);

    public double Remoteness(in Neighbour neighbour) =>
        TrackedObject.Remoteness(Frame.ToLocal(neighbour.Front), RelativeVelocity(neighbour), Horizon);

    /// <summary>Whether it is where the own car is and moves with it, as in the CAMs of the own car's on-board unit.</summary>
    public bool IsOwnCar(in Neighbour neighbour) =>
        Frame.ToLocal(neighbour.Front).Into(_ahead) is { X: > -3 and < 3, Y: > -1.5 and < 1.5 }
        && RelativeVelocity(neighbour).Length < 1;

    public TrackedObject ToObject(in Neighbour neighbour)
    {
        var heading = Portable.WrapAngle(neighbour.Yaw - pose.Yaw);
        var direction = Vec2.FromAngle(heading);
        var centre = Frame.ToLocal(neighbour.Front).Into(_ahead) - direction * (neighbour.Length / 2);

        // An error in the own heading swings the whole picture about the car.
        var swing = Covariance2.FromSigmas(0, pose.YawSigma * centre.Length).OutOf(centre.Unit);
        return new TrackedObject
        {
            Id = neighbour.Id,
            NeighbourId = neighbour.Id,
            Existence = Genuine,
            Class = neighbour.Class,
            Station = neighbour.Station,
            Position = centre,
            Covariance = (neighbour.Covariance + pose.Covariance).Into(_ahead) + swing,
            Velocity = direction * neighbour.Speed,
            Heading = heading,
            Accel = neighbour.Accel,
            YawRate = neighbour.YawRate,
            Length = neighbour.Length,
            Width = neighbour.Width,
            Age = neighbour.Age,
            HasMoved = neighbour.HasMoved,
            Indicator = neighbour.Indicator,
        };
    }

    private Vec2 RelativeVelocity(in Neighbour neighbour) => Vec2.FromAngle(neighbour.Yaw) * neighbour.Speed - _ahead * speed;
}
