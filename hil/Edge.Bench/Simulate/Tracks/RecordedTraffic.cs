using Edge.Algorithms.Numerics;
using Edge.Bench.Assess;
using Edge.Bench.Simulation;
using Edge.Drivers.Files;

namespace Edge.Bench.Tracks;

/// <summary>A table of real vehicles among their neighbours, as docs/bench.md describes it.</summary>
internal sealed record RecordedTraffic(string Path, Site Site, IReadOnlyList<RecordedTrack> Tracks)
{
    private const double Furthest = 100_000; // m from the origin, within which the earth is flat enough
    private const double LongestPause = 2; // s between two rows of one vehicle
    private const double LongestTrack = 24 * 3600; // s

    // What a step may differ from the speed and the heading, before the table is taken to be in other units.
    private const double Slack = 2; // m
    private const double MostMismatched = 0.2; // of the way driven

    /// <summary>The rows may come in any order. Of two for the same vehicle and time, the first counts.</summary>
    public static RecordedTraffic Read(string path, Site? site = null)
    {
        site ??= Site.Of(System.IO.Path.GetDirectoryName(path) ?? "");
        using var table = new CsvTable(path, "id", "t", "x", "y", "heading", "speed");
        var (id, t, x, y) = (table.Column("id"), table.Column("t"), table.Column("x"), table.Column("y"));
        var (heading, speed) = (table.Column("heading"), table.Column("speed"));
        OrderedDictionary<string, (RecordedTrack Vehicle, List<Pose> Poses)> vehicles = [];
        while (table.Read())
        {
            var name = table.RequiredText(id);
            if (!vehicles.TryGetValue(name, out var vehicle))
            {
                vehicles[name] = vehicle = (VehicleOf(name, table), []);
            }

            vehicle.Poses.Add(new Pose(
                table.RequiredNumber(t, -TrackFile.LatestTime, TrackFile.LatestTime),
                new Vec2(
                    table.RequiredNumber(x, -Furthest, Furthest) * site.Scale.X,
                    table.RequiredNumber(y, -Furthest, Furthest) * site.Scale.Y),
                table.RequiredNumber(heading, -20, 20),
                table.RequiredNumber(speed, 0, 100)));
        }

        RecordedTrack[] tracks = [.. vehicles.Values.Select(each => each.Vehicle with { Poses = InOrder(each.Poses) })];
        Check(path, tracks);
        return new RecordedTraffic(path, site, tracks);
    }

    /// <summary>Its size and kind, from its first row.</summary>
    private static RecordedTrack VehicleOf(string id, CsvTable table)
    {
        var car = new VehiclePlan(id);
        var (length, width, hasMotor) = table.Text(table.Column("kind")).ToLowerInvariant() switch
        {
            "pedestrian" => (0.5, 0.5, false),
            "bicycle" or "cyclist" => (1.8, 0.6, false),
            _ => (car.Length, car.Width, true),
        };
        length = table.Number(table.Column("length"), 0.2, 40) ?? length;
        width = table.Number(table.Column("width"), 0.2, 10) ?? width;
        return new RecordedTrack(id, length, width, []) { HasMotor = hasMotor };
    }

    private static Pose[] InOrder(List<Pose> rows)
    {
        Pose[] poses = [.. rows.OrderBy(pose => pose.T).DistinctBy(pose => pose.T)];
        for (var i = 1; i < poses.Length; i++)
        {
            poses[i] = poses[i] with { Yaw = poses[i - 1].Yaw + Portable.WrapAngle(poses[i].Yaw - poses[i - 1].Yaw) };
        }

        return poses;
    }

    /// <summary>Feet, km/h, frame numbers and compass headings all give plausible numbers, and a car that slides.</summary>
    private static void Check(string path, RecordedTrack[] tracks)
    {
        if (tracks.Length == 0)
        {
            throw new InputException(path, "has no rows; add one for each vehicle and moment");
        }

        double driven = 0, mismatched = 0;
        foreach (var track in tracks)
        {
            var unexplained = default(Vec2);
            foreach (var (from, to) in track.Poses.Zip(track.Poses.Skip(1)))
            {
                if (to.T - from.T > LongestPause || to.T - track.Start > LongestTrack)
                {
                    throw new InputException(
                        path,
                        $"vehicle {track.Id} leaps from t = {from.T} to {to.T}; give t in seconds, and each run its own id");
                }

                var (moved, middle) = (to.Position - from.Position, from.Towards(to, 0.5));
                var expected = middle.Speed * (to.T - from.T);
                unexplained += moved.Into(middle.Direction) - new Vec2(expected, 0);
                driven += expected;
            }

            mismatched += Math.Max(unexplained.Length - Slack, 0);
        }

        if (mismatched > MostMismatched * driven)
        {
            throw new InputException(
                path,
                "its vehicles do not move as their speed and heading say; "
                + "use metres, seconds, m/s, and radians anticlockwise from east");
        }
    }
}
