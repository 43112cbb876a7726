using Edge.Algorithms.Cooperation.Bands;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Fleet;

/// <summary>What this box tells its group: the own car, and the nearest things that its radar is sure of.</summary>
internal static class OwnReport
{
    private const double Farthest = 300; // m: what a report can hold

    public static Report Of(World world)
    {
        var (ego, report) = (world.Ego, default(Report));
        if (ego.Pose is not { HasHeading: true } pose || !ego.HasSpeed || !world.Health.IsFresh(Sensor.Gnss))
        {
            return report;
        }

        (report.IsPlaced, report.Sigma) = (true, Math.Sqrt(pose.Covariance.Along(Vec2.FromAngle(pose.Yaw).Left)));
        report.Place = new LocalFrame(pose.Front).ToGeo(Vec2.FromAngle(pose.Yaw) * (-world.Vehicle.Length / 2));
        report.Car = new Body(default, pose.Yaw, Math.Max(0, ego.Speed), world.Vehicle.Length, world.Vehicle.Width)
        {
            Accel = ego.Accel,
            Curvature = ego.Curvature,
        };

        for (var i = 0; i < world.Seen.Count; i++)
        {
            // A CAM makes a track real at once, but the radar needs a moment to know its motion.
            ref readonly var tracked = ref world.Objects.Items[i];
            if (world.Seen.Items[i].IsReal && tracked.Position.Length < Farthest && world.IsOnRoad(tracked))
            {
                KeepNearest(ref report.Sightings, Sight(tracked, report.Car));
            }
        }

        return report;
    }

    /// <summary>From the vehicle frame to metres east and north of the own car's centre.</summary>
    public static Sighting Sight(in TrackedObject tracked, in Body own)
    {
        var centre = (tracked.Position + new Vec2(own.Length / 2, 0)).OutOf(Vec2.FromAngle(own.Heading));
        var speed = tracked.Velocity.Dot(Vec2.FromAngle(tracked.Heading));
        var body = new Body(centre, own.Heading + tracked.Heading, 0, tracked.Length, tracked.Width);
        var moving = body with { Speed = speed, Accel = tracked.Accel, Curvature = tracked.YawRate / speed };
        return new Sighting(speed < TrackedObject.Standing ? body : moving, SigmaOf(tracked.Covariance));
    }

    private static double SigmaOf(in Covariance2 covariance) => Math.Sqrt((covariance.XX + covariance.YY) / 2);

    private static void KeepNearest(ref Few<Sighting> kept, in Sighting sighting)
    {
        if (kept.Count < Few<Sighting>.Capacity)
        {
            kept.Add(sighting);
            return;
        }

        var farthest = 0;
        for (var i = 1; i < kept.Count; i++)
        {
            farthest = kept[i].Body.Centre.LengthSquared > kept[farthest].Body.Centre.LengthSquared ? i : farthest;
        }

        kept[farthest] = sighting.Body.Centre.LengthSquared < kept[farthest].Body.Centre.LengthSquared
            ? sighting
            : kept[farthest];
    }
}
