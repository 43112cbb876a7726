using Edge.Algorithms.Collision;
using Edge.Algorithms.Driving;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Roads;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Prediction;

/// <summary>One way in which another road user may go on.</summary>
/// <param name="Weight">Its probability.</param>
/// <param name="Lane">As in <see cref="LaneGuess"/>; null for one that does not follow the own road.</param>
/// <param name="Covariance">Of its position now, if it is on this path.</param>
internal readonly record struct NeighbourPath(double Weight, int? Lane, Course Course, Covariance2 Covariance);

/// <summary>A track's weighted paths: along each lane of the own road that it may be in, or else along its own arc.</summary>
internal static class NeighbourPaths
{
    public const int Most = LaneOdds.Count;

    /// <summary>Less likely paths are left out, here and on the map.</summary>
    public const double LeastWeight = 0.02;

    /// <param name="index">In <see cref="World.Objects"/>.</param>
    public static Span<NeighbourPath> Of(int index, World world, Span<NeighbourPath> room)
    {
        ref readonly var track = ref world.Objects.Items[index];
        ref readonly var place = ref world.Road.Places[index];
        var covariance = track.Covariance * (1 - track.Error.Explained);

        // In a turn the road ahead is the own car's alone.
        if (place.Way == 0 || world.OwnPaths.All is [.., { IsTurn: true, Weight: > 0.5 }])
        {
            var speed = track.Velocity.Length;
            var arc = new Arc(track.Position - track.Error.Shift, track.Heading, track.YawRate / Math.Max(speed, 2));
            room[0] = new NeighbourPath(1, null, Course.OnArc(arc, HeldMotion.Expected(speed, track.Accel)), covariance);
            return room[..1];
        }

        var direction = Vec2.FromAngle(place.Point.Heading);
        var motion = HeldMotion.Expected(Math.Max(place.Way * place.Velocity.X, 0), track.Accel);
        var count = 0;
        foreach (var lane in place.Lanes)
        {
            var course = new Course(world.Road.Line, place.Point.Along, lane.Offset, place.Way, motion)
            {
                Sideways = place.Way > 0 ? place.Sideways : default,
            };
            var inLane = new Covariance2(covariance.Along(direction), 0, lane.Sigma * lane.Sigma).OutOf(direction);
            room[count] = new NeighbourPath(lane.Probability, lane.Lane, course, inLane);
            count += lane.Probability > LeastWeight ? 1 : 0;
        }

        return room[..count];
    }
}
