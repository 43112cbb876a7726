using System.Text.Json;
using Edge.Tests.Support;

namespace Edge.Tests.Runtime.Risk;

public sealed class RiskDriveTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_real_minute_has_ten_rows_a_second_of_little_risk_and_no_alert()
    {
        var rows = Risks("rav4");
        Assert.InRange(rows.Count, 590, 605);
        Assert.InRange(rows.Max(row => row.Number("p_conflict")), 0, 0.1);
        Assert.DoesNotContain(Rows("alert"), row => !row.GetProperty("kind").ValueEquals("fault"));
    }

    [Fact]
    public void Before_a_standing_car_the_crash_is_expected_when_it_would_come()
    {
        const double Crash = 1790000007.47;
        var row = Risks("stopped-car").First(row => row.Number("t") > Crash - 1.8);
        var spans = row.GetProperty("p_crash_spans").Deserialize<double[]>();
        Assert.InRange(row.Number("p_conflict"), 0.8, 1);
        Assert.InRange(row.Number("p_severe"), 0.6, row.Number("p_conflict"));
        Assert.InRange(row.Number("p_crash"), 0.95, 1);
        Assert.Equal(3, Array.IndexOf(spans, spans.Max()));
    }

    [Fact]
    public void The_report_shows_the_score_and_the_occupancy()
    {
        Risks("stopped-car");
        Programs.Bench("report", _scratch["drive.mcap"], "--out", _scratch["drive.html"]).Succeeded();
        var page = File.ReadAllText(_scratch["drive.html"]);
        Assert.Contains("Score of the drive", page);
        Assert.Contains("Riskiest forecast", page);
    }

    private List<JsonElement> Risks(string drive)
    {
        var log = Repository.Data($"drives/{drive}/can.log");
        Programs.Edge("replay", "--can", log, "--vehicle", "toyota-rav4-2017", "--out", _scratch["drive.mcap"]).Succeeded();
        return Rows("risk");
    }

    private List<JsonElement> Rows(string topic) => Programs.Bench("export", _scratch["drive.mcap"], "--topic", topic).Lines();
}
