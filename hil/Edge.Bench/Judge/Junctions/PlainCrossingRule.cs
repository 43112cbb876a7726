using Edge.Algorithms.Numerics;
using Edge.Algorithms.TimeReserves;
using Edge.Algorithms.Tracking;
using Edge.Runtime.Beliefs;

namespace Edge.Bench.Junctions;

/// <summary>
/// The rule that the cross-traffic warning has to beat. It needs no map: both cars keep their speed and heading, and it
/// warns if they would share the crossing of those two lines and the time to brake is short. One instance watches one run.
/// </summary>
internal sealed class PlainCrossingRule
{
    /// <summary>The time to brake below which it warns: 1 s to react, and half as much again for its errors; s.</summary>
    public const double Threshold = 1.5;

    private const double LeastSpeed = 0.5; // m/s: a slower car stands
    private const double FlattestAngle = 0.35; // rad: flatter ways follow or oppose each other

    /// <summary>Each time to brake that was shorter than all before it.</summary>
    private readonly List<(double Time, double TimeToBrake)> _lows = [];

    /// <summary>For a curve of timely against false warnings, s.</summary>
    public static IReadOnlyList<double> Thresholds { get; } = [0.5, 0.75, 1, 1.25, Threshold, 1.75, 2, 2.5, 3];

    /// <summary>Infinite where no vehicle is in conflict with the own car.</summary>
    public static double LeastTimeToBrake(World world)
    {
        var least = double.PositiveInfinity;
        foreach (ref readonly var other in world.Objects.Items)
        {
            least = Math.Min(least, TimeToBrake(world, other) ?? least);
        }

        return least;
    }

    /// <summary>Call it after each cycle, with the scene's time.</summary>
    public void Watch(World world, double time)
    {
        var reserve = LeastTimeToBrake(world);
        if (reserve < (_lows is [.., var last] ? last.TimeToBrake : double.PositiveInfinity))
        {
            _lows.Add((time, reserve));
        }
    }

    /// <summary>When it first warned; null if it has not.</summary>
    public double? WarnedAt(double threshold = Threshold) =>
        _lows.FindIndex(low => low.TimeToBrake < threshold) is >= 0 and var first ? _lows[first].Time : null;

    /// <summary>Null where the two are not in conflict.</summary>
    private static double? TimeToBrake(World world, in TrackedObject other)
    {
        var (speed, heading) = (other.Velocity.Length, Vec2.FromAngle(other.Heading));
        var bothMove = Math.Min(world.Ego.Speed, speed) >= LeastSpeed;
        if (!bothMove || Math.Abs(heading.Y) < Portable.Sin(FlattestAngle))
        {
            return null;
        }

        // The own car drives along the x axis, and the other's centre reaches that after this way.
        var otherWay = -other.Position.Y / heading.Y;
        var ownWay = other.Position.X + otherWay * heading.X;
        var car = world.Vehicle;
        var ours = new Approach(ownWay - other.Width / 2, world.Ego.Speed, 0, car.Length + other.Width, Sigma: 0);
        var theirs = new Approach(otherWay - (other.Length + car.Width) / 2, speed, 0, other.Length + car.Width, Sigma: 0);
        var isConflict = ours.Distance > 0 && !theirs.HasLeft && WarningRule.Overlap(ours, theirs) > WarningRule.LeastOverlap;
        return isConflict ? Trace.TimeToBrake(ours.Distance, ours.Speed) : null;
    }
}
