using Edge.Algorithms;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Bench.Tracks;
using Edge.Drivers.Files;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Tracks;

public sealed class RecordedTrafficTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_spreadsheets_table_in_any_order_reads_as_the_clean_one()
    {
        var clean = RecordedTraffic.Read(MadeTraffic.Write(_scratch, MadeTraffic.Changer("7")));
        var lines = File.ReadAllLines(clean.Path).Select(line => line.Replace(',', ';').Replace('.', ',')).ToArray();
        string[] shuffled = ["Run 1", lines[0], .. lines.Skip(1).Reverse(), lines[5], ";;"];
        var saved = _scratch.Write("saved.csv", string.Join("\r\n", shuffled));

        Assert.Equal(91, clean.Tracks[0].Poses.Length);
        Assert.Equal(clean.Tracks[0].Poses, RecordedTraffic.Read(saved).Tracks[0].Poses);
    }

    [Fact]
    public void A_heading_that_wraps_turns_the_short_way()
    {
        var circle = MadeTraffic.Track("1", 9, t => Vec2.FromAngle(t / 2) * 20);

        var track = RecordedTraffic.Read(MadeTraffic.Write(_scratch, circle)).Tracks[0];

        Assert.All(Enumerable.Range(0, 450), step => Assert.Equal(Math.PI / 2 + step * 0.01, track.At(step * 0.02).Yaw, 1e-3));
    }

    [Theory]
    [InlineData(3.6, 1, 0)]
    [InlineData(1, 3.28, 0)]
    [InlineData(1, 1, Math.PI / 2)]
    public void Other_units_and_a_compass_heading_are_refused(double speedUnit, double lengthUnit, double turned)
    {
        var track = MadeTraffic.Changer("1");
        var other = track with
        {
            Poses = [.. track.Poses.Select(pose =>
                new Pose(pose.T, pose.Position * lengthUnit, pose.Yaw + turned, pose.Speed * speedUnit))],
        };

        var error = Assert.Throws<InputException>(() => RecordedTraffic.Read(MadeTraffic.Write(_scratch, other)));

        Assert.Contains("run.csv: its vehicles do not move as their speed and heading say", error.Message);
    }

    [Theory]
    [InlineData("{\"lat_deg\": 48.5}", "origin.json: lon_deg is missing")]
    [InlineData("{\"lat_deg\": \"48,5\", \"lon_deg\": 9}", "lat_deg is \"48,5\"; use a number")]
    [InlineData("{\n\"lat_deg\": 48,5}", "origin.json:2: is no valid JSON")]
    [InlineData("[48.5, 9.3]", "is no JSON object")]
    [InlineData("{\"lat_deg\": 48.5, \"lon_deg\": 9.3, \"lane_lines_y\": [0, 0.5]}", "at least 2 m apart")]
    public void A_bad_origin_is_named_with_its_cause(string json, string message)
    {
        _scratch.Write("origin.json", json);

        Assert.Contains(message, Assert.Throws<InputException>(() => Site.Of(_scratch.Folder)).Message);
    }

    [Fact]
    public void The_files_own_metres_per_degree_place_a_car()
    {
        _scratch.Write(
            "origin.json", """{"lat_deg": 48.5, "lon_deg": 9.3, "metres_per_deg_lat": 110000, "metres_per_deg_lon": 75000}""");
        var traffic = RecordedTraffic.Read(_scratch.Write("run.csv", "id,t,x,y,heading,speed\na,0,750,1100,0,0\n"));

        var place = new LocalFrame(traffic.Site.Origin).ToGeo(traffic.Tracks[0].Poses[0].Position);

        Assert.Equal(48.51, place.LatDeg, 1e-9);
        Assert.Equal(9.31, place.LonDeg, 1e-9);
    }

    [Fact]
    public void A_pedestrian_is_small_and_has_no_box()
    {
        var table = _scratch.Write("run.csv", "id,t,x,y,heading,speed,kind\na,0,0,0,0,1,Pedestrian\nb,0,9,0,0,1,lorry\n");

        var tracks = RecordedTraffic.Read(table).Tracks;

        Assert.Equal([(0.5, false), (4.6, true)], tracks.Select(track => (track.Length, track.HasMotor)));
    }

    [Fact]
    public void A_lane_change_counts_once_and_riding_the_line_not_at_all()
    {
        var rider = MadeTraffic.Track("2", 9, t => new Vec2(20 * t, 1.6 + 0.3 * Math.Sin(3 * t)));
        var traffic = RecordedTraffic.Read(MadeTraffic.Write(_scratch, MadeTraffic.Changer("1"), rider));

        var change = Assert.Single(LaneChange.Of(traffic.Tracks[0], traffic.Site));

        Assert.Equal((Side.Left, 2), (change.Side, change.Into));
        Assert.Equal(4.5, change.T, 0.11);
        Assert.Empty(LaneChange.Of(traffic.Tracks[1], traffic.Site));
    }
}
