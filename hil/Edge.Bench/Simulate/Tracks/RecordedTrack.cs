using Edge.Algorithms.Numerics;

namespace Edge.Bench.Tracks;

/// <summary>Where a vehicle's centre was, in metres east and north.</summary>
/// <param name="Yaw">Anticlockwise from east, and without a jump from one pose to the next; rad.</param>
internal readonly record struct Pose(double T, Vec2 Position, double Yaw, double Speed)
{
    public Vec2 Direction => Vec2.FromAngle(Yaw);

    public Pose Towards(in Pose next, double share) => new(
        double.Lerp(T, next.T, share),
        Position + (next.Position - Position) * share,
        double.Lerp(Yaw, next.Yaw, share),
        double.Lerp(Speed, next.Speed, share));
}

/// <summary>One vehicle of recorded traffic.</summary>
/// <param name="Poses">In the order of time; one at least.</param>
internal sealed record RecordedTrack(string Id, double Length, double Width, Pose[] Poses)
{
    /// <summary>Of the poses that are made up, s.</summary>
    public const double Period = 0.1;

    /// <summary>False for a pedestrian or a bicycle, which has neither a box nor a radio.</summary>
    public bool HasMotor { get; init; } = true;

    public double Start => Poses[0].T;

    public double End => Poses[^1].T;

    public bool Covers(double time) => time >= Start - 1e-9 && time <= End + 1e-9;

    /// <summary>Before its start and after its end, it is the first and the last pose.</summary>
    public Pose At(double time)
    {
        var (before, after) = (0, Poses.Length - 1);
        if (time <= Start || time >= End)
        {
            return Poses[time <= Start ? before : after];
        }

        while (after - before > 1)
        {
            var middle = (before + after) / 2;
            (before, after) = Poses[middle].T <= time ? (middle, after) : (before, middle);
        }

        return Poses[before].Towards(Poses[after], (time - Poses[before].T) / (Poses[after].T - Poses[before].T));
    }

    /// <summary>The same run, so many seconds later.</summary>
    public RecordedTrack Shifted(double seconds) =>
        this with { Poses = Array.ConvertAll(Poses, pose => pose with { T = pose.T + seconds }) };

    /// <summary>
    /// From a time on, the driver keeps the speed or brakes evenly to a stop. The path stays the same, and goes on straight
    /// where it ends. The track ends when it did.
    /// </summary>
    public RecordedTrack HoldingFrom(double time, double decel = 0)
    {
        var first = At(time);
        List<Pose> poses = [.. Poses.TakeWhile(pose => pose.T < first.T - 1e-9), first];
        var (place, next) = (first, poses.Count - 1);
        for (var step = 1; first.T + step * Period <= End + 1e-9; step++)
        {
            var speed = Math.Max(first.Speed - decel * step * Period, 0);
            var ahead = (poses[^1].Speed + speed) / 2 * Period;
            for (; next < Poses.Length && (Poses[next].Position - place.Position).Length is var leg && leg <= ahead; next++)
            {
                (place, ahead) = (Poses[next], ahead - leg);
            }

            place = next < Poses.Length
                ? place.Towards(Poses[next], ahead / (Poses[next].Position - place.Position).Length)
                : place with { Position = place.Position + place.Direction * ahead };
            poses.Add(place with { T = first.T + step * Period, Speed = speed });
        }

        return this with { Poses = [.. poses] };
    }

    /// <summary>A car that keeps pace with this one on a road that runs east, along a line of constant y.</summary>
    /// <param name="behind">From centre to centre, m.</param>
    public RecordedTrack Alongside(double y, double behind) => this with
    {
        Poses = Array.ConvertAll(Poses, pose =>
            new Pose(pose.T, new Vec2(pose.Position.X - behind, y), 0, pose.Speed * pose.Direction.X)),
    };

    /// <summary>Begins sooner, at its first speed, so that a box's filters have settled when the recorded part begins.</summary>
    /// <param name="isOnLanes">Whether the road runs east. The car then comes along its lane, not across the lanes.</param>
    public RecordedTrack WithRunUp(double from, bool isOnLanes)
    {
        const double Straightening = 0.7; // s in which the angle to the lane falls by e, going back
        List<Pose> earlier = [];
        for (var pose = Poses[0]; pose.T > from + 1e-9;)
        {
            var angle = Portable.WrapAngle(pose.Yaw);
            var turn = isOnLanes && Math.Abs(angle) < Math.PI / 4 ? angle * Period / Straightening : 0;
            var step = Vec2.FromAngle(pose.Yaw - turn / 2) * (pose.Speed * Period);
            earlier.Add(pose = new Pose(pose.T - Period, pose.Position - step, pose.Yaw - turn, pose.Speed));
        }

        earlier.Reverse();
        return this with { Poses = [.. earlier, .. Poses] };
    }
}
