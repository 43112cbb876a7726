using System.Globalization;
using System.Text.Json;
using Edge.Algorithms.Localization;
using Edge.Tests.Support;

namespace Edge.Tests.Runtime.Replay;

/// <summary>`edge replay` on one real minute in a RAV4 (comma2k19), against comma's true poses and radar decode.</summary>
public sealed class RealDriveTests(ITestOutputHelper output) : IDisposable
{
    private const int FixLength = 100;

    private readonly Scratch _scratch = new();

    private static string Can => Repository.Data("drives/rav4/can.log");

    private static string Gnss => Repository.Data("drives/rav4/gnss.ubx");

    private string Recording => _scratch["drive.mcap"];

    [Fact]
    public void The_pose_follows_the_truth_and_nothing_warns()
    {
        Assert.Empty(Replay("--can", Can, "--gnss", Gnss).Lines());

        var errors = Errors();
        var (position, heading, speed) = (Rms(errors, e => e.Position), Rms(errors, e => e.Heading), Rms(errors, e => e.Speed));
        output.WriteLine($"RMS: {position:F2} m, {heading:F2} degrees, {speed:F3} m/s");
        Assert.InRange(errors.Count, 2900, 3000);
        Assert.InRange(position, 0, 2.3);
        Assert.InRange(heading, 0, 0.6);
        Assert.InRange(speed, 0, 0.25);
        Assert.Contains("verified: all", Programs.Edge("replay", Recording, "--verify").Succeeded().Error);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(25)]
    [InlineData(35)]
    [InlineData(45)]
    public void Without_fixes_for_ten_seconds_the_error_grows_little_and_the_sigma_covers_it(int from)
    {
        var fixes = File.ReadAllBytes(Gnss);
        var kept = _scratch.Write("gnss.ubx", [.. fixes[..(from * 10 * FixLength)], .. fixes[((from + 10) * 10 * FixLength)..]]);

        var alerts = Replay("--can", Can, "--gnss", kept).Lines();

        Assert.Equal("fault", Assert.Single(alerts).GetProperty("kind").GetString());
        var lastFix = alerts[0].Number("t") - 1;
        var outage = Errors().FindAll(error => error.Time >= lastFix && error.Time < lastFix + 10);
        var growth = outage.Max(error => error.Position) - outage[0].Position;
        output.WriteLine($"grows by {growth:F2} m; at most {outage.Max(error => error.Position / error.Sigma):F2} sigma");
        Assert.InRange(growth, 0, 3);
        Assert.All(outage, error => Assert.InRange(error.Position, 0, 2 * error.Sigma));
        Assert.True(outage[^1].Sigma > outage[0].Sigma);
    }

    [Fact]
    public void The_lead_is_the_nearest_echo_in_the_own_lane()
    {
        const double AntennaBehindBumper = 2.7;
        Replay("--can", Can, "--gnss", Gnss).Succeeded();
        var leads = SampleDrive.Rows(Recording, "lead").ToLookup(row => Math.Floor(row.Number("t") * 10));

        var nearest = Table("radar.csv").Where(echo => Math.Abs(echo[2]) < 1.5).GroupBy(echo => Math.Floor(echo[0] * 10))
            .Select(tenth => (tenth.Key, Echo: tenth.MinBy(echo => echo[1]))).ToList();
        var same = nearest.Count(each => leads[each.Key].Any(lead =>
            Math.Abs(lead.Number("gap") + AntennaBehindBumper - each.Echo[1]) < 1
            && Math.Abs(lead.Number("closing_speed") + each.Echo[3]) < 0.5));

        output.WriteLine($"the same in {same} of {nearest.Count} tenths of a second");
        Assert.InRange(same, 0.95 * nearest.Count, nearest.Count);
    }

    [Fact]
    public void With_GNSS_alone_there_is_a_pose_and_with_CAN_alone_a_lead()
    {
        Assert.Empty(Replay("--gnss", Gnss).Lines());
        Assert.InRange(Rms(Errors(), error => error.Position), 0, 2.5);

        Assert.Empty(Replay("--can", Can).Lines());
        Assert.InRange(SampleDrive.Rows(Recording, "lead").Count, 2000, 3100);
        Assert.All(
            SampleDrive.Rows(Recording, "ego"), row => Assert.Equal(JsonValueKind.Null, row.GetProperty("lat_deg").ValueKind));
    }

    [Fact]
    public void Another_programs_drive_towards_a_standing_car_warns_in_time()
    {
        const double Impact = 1790000007.47;
        var folder = Repository.Data("drives/stopped-car");

        var alerts = Replay("--can", $"{folder}/can.log", "--gnss", $"{folder}/gnss.ubx").Lines();

        var warning = alerts.First(alert => alert.GetProperty("level").ValueEquals("warning"));
        Assert.Equal("forward", warning.GetProperty("kind").GetString());
        Assert.InRange(Impact - warning.Number("t"), 2.1, 4.5);
        Assert.InRange(Impact - alerts[0].Number("t"), 2.1, 4.5);
    }

    public void Dispose() => _scratch.Dispose();

    private static double Rms(List<Error> errors, Func<Error, double> part) => Math.Sqrt(errors.Average(e => part(e) * part(e)));

    private static List<double[]> Table(string name) => [.. File.ReadLines(Repository.Data($"drives/rav4/{name}")).Skip(1)
        .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))];

    private Outcome Replay(params string[] logs) =>
        Programs.Edge(["replay", "--vehicle", "toyota-rav4-2017", "--out", Recording, .. logs]);

    private List<Error> Errors()
    {
        var truth = Table("ground_truth.csv");
        var times = truth.ConvertAll(pose => pose[0]);
        return [.. SampleDrive.Rows(Recording, "ego")
            .Where(row => row.GetProperty("heading_deg").ValueKind == JsonValueKind.Number)
            .Where(row => row.Number("t") > times[0] && row.Number("t") < times[^1])
            .Select(Compare)];

        Error Compare(JsonElement row)
        {
            var next = times.BinarySearch(row.Number("t")) is var found && found < 0 ? ~found : found;
            var share = (row.Number("t") - times[next - 1]) / (times[next] - times[next - 1]);
            var pose = truth[next - 1].Zip(truth[next], (before, after) => before + share * (after - before)).ToArray();
            var place = new GeoPoint(row.Number("lat_deg"), row.Number("lon_deg"));
            return new Error(
                pose[0],
                new LocalFrame(new GeoPoint(pose[1], pose[2])).ToLocal(place).Length,
                Math.IEEERemainder(row.Number("heading_deg") - pose[8], 360),
                row.Number("speed") - pose[7],
                row.Number("position_sigma"));
        }
    }

    private sealed record Error(double Time, double Position, double Heading, double Speed, double Sigma);
}
