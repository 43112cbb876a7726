using System.Text.Json;
using System.Text.RegularExpressions;
using Edge.Bench.Report;
using Edge.Bench.Scenarios;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Report;

public class ReportTests
{
    // 10 s at 20 m/s, then 2.2 s of braking. The first fix comes at 5 s, and with it the clock leaps to UTC.
    private const string Trip = """
        duration = 20
        vehicle.lead.gap = 226
        [ego]
        speed = 20
        driver.react = "brake"
        do = [{ at = 2, button = true }]
        faults = [{ device = "gnss", kind = "drop", until = 5 }]
        """;

    [Fact]
    public void The_page_shows_each_incident_with_its_cause_on_one_clock()
    {
        using var scratch = new Scratch();
        var verdict = Record(scratch);
        var page = File.ReadAllText(verdict.Reports[0]);

        var warned = verdict.Alerts.Single(each => each.Onset is { Kind: "forward", Level: "warning" }).Onset.Time;
        Assert.Contains($"<time>0:{warned:00.0}</time><i class=\"dot\"></i><b>Forward warning</b>", page);
        Assert.Contains("<time>0:02.0</time><i class=\"dot\"></i><b>Bookmark</b>", page);
        Assert.Contains("Why: reserve", page);
        Assert.Contains("limit 1.3</text>", page);
        Assert.Contains("centre LED</text>", page);
        Assert.DoesNotContain("left LED", page[page.IndexOf("<b>Forward warning</b>")..]);
        Assert.Contains("Duration<b>0:20 ", page);
        Assert.Contains("Distance<b>0.2 ", page);
        Assert.Contains("21 September 2026, 14:13:", page);
        Assert.Contains("out once, for 2.", page);
        Assert.DoesNotMatch(@"NaN|Infinity|https?:", page[page.IndexOf("<body>")..page.IndexOf("<script>")]);
        Assert.All(Regex.Matches(page, "href=\"#([^\"]+)\""), link => Assert.Contains($"id=\"{link.Groups[1]}\"", page));
    }

    [Fact]
    public void A_moment_without_an_alert_can_be_asked_for_and_shows_the_tracks()
    {
        using var scratch = new Scratch();
        Record(scratch);

        var run = Programs.Bench("report", scratch["trip.mcap"], "--at", "7.7", "--at", "9:00", "--out", scratch["asked.html"]);

        var page = File.ReadAllText(scratch["asked.html"]);
        var card = page[page.IndexOf("asked for with --at", page.IndexOf("Moment by moment"))..];
        Assert.Contains("Tracks and the road ahead", card);
        Assert.Contains("--at 9:00.0 is after the end", run.Succeeded().Error);

        // The standing car is 226 m ahead at the start, and the own car drives 20 m/s.
        var tracks = Programs.Bench("export", scratch["trip.mcap"], "--topic", "objects").Lines();
        var car = tracks.GroupBy(track => track.Number("id")).MaxBy(rows => rows.Count()).Where(row => row.Number("x") < 50);
        Assert.All(car, row => Assert.Equal((0, true), (row.Number("lane"), row.Number("existence") > 0.5)));
        Assert.Contains($"<title>{car.First().Number("id")}: radar, existence", card);
    }

    [Fact]
    public void A_part_of_a_drive_and_a_cut_recording_are_reported()
    {
        using var scratch = new Scratch();
        Record(scratch);
        var whole = File.ReadAllBytes(scratch["trip.mcap"]);

        Programs.Bench("report", scratch["trip.mcap"], "--from", "0:06", "--until", "16").Succeeded();
        Assert.Contains("Duration<b>0:10 ", File.ReadAllText(scratch["trip.html"]));
        Assert.DoesNotContain("<b>Bookmark</b>", File.ReadAllText(scratch["trip.html"]));
        Assert.NotEmpty(new ReportPage(scratch.Write("cut.mcap", whole[..(whole.Length / 2)])).Write(scratch["cut.html"]));
        Assert.Contains("Not all could be read", File.ReadAllText(scratch["cut.html"]));
        Assert.Equal(2, Programs.Bench("report", scratch["trip.mcap"], "--out", scratch["trip.mcap"]).ExitCode);
        Assert.Equal(whole, File.ReadAllBytes(scratch["trip.mcap"]));
    }

    [Fact]
    public void A_folder_is_one_drive_and_a_damaged_segment_costs_only_itself()
    {
        using var scratch = new Scratch();
        Record(scratch);
        scratch.Write("trip2.mcap", "no recording");
        File.Copy(scratch["trip.mcap"], scratch["trip3.mcap"]);

        Assert.Contains("trip2.mcap", Assert.Single(new ReportPage(scratch.Folder).Write(scratch["all.html"])));
        var page = File.ReadAllText(scratch["all.html"]);
        Assert.Contains("Duration<b>0:40 ", page);
        Assert.Contains("<time>0:22.0</time><i class=\"dot\"></i><b>Bookmark</b>", page);
        Assert.Equal(2, Regex.Count(page, "<b>Forward warning</b>"));
    }

    [Fact]
    public void The_route_lies_on_the_roads_of_the_map()
    {
        using var scratch = new Scratch();
        var scene = Catalogue.Find(["demo"]).Single().Cases.Single().Scene with { Duration = 1 };
        var page = File.ReadAllText(RecordedRun.Run(new Case("", scene, []), scratch["demo"]).Reports[0]);

        // Its lanes are 3.5 m wide, as the scale bar measures them.
        var bar = Regex.Match(page, @"v4h([\d.]+)v-4""/>\s*<text[^>]*>(\d+) m");
        var widths =
            Regex.Matches(page, "class=\"tarmac\" stroke-width=\"([\\d.]+)\"").Select(lane => double.Parse(lane.Groups[1].Value));
        Assert.NotEmpty(widths);
        Assert.All(
            widths,
            width => Assert.Equal(3.5, width / double.Parse(bar.Groups[1].Value) * double.Parse(bar.Groups[2].Value), 0.05));
    }

    [Fact]
    public void Text_stays_text()
    {
        const string Markup = "\"><img src=x>";
        using var scratch = new Scratch();
        var page = File.ReadAllText(Record(scratch, $"{Markup}.toml").Reports[0]);
        var row = new Row("alert", 0, JsonSerializer.SerializeToElement(new { kind = Markup }));
        Figure[] figures =
        [
            new Plan(Markup).Pin(default, Ink.Own, new Incident(1, row, null).Title).Label(default, Markup),
            new Plot(Markup, Markup, 0, 1).Line(Markup, [new(0, 0)]).Threshold(Markup, 1),
            new Facts(Markup, (Markup, Markup)),
        ];

        Assert.All(figures.Select(figure => $"{figure.Render()}").Append(page), html =>
        {
            Assert.Contains("&quot;&gt;&lt;img", html);
            Assert.DoesNotContain("<img", html);
        });
        Assert.True(new Photo("", Markup, 1, 1).IsEmpty);
    }

    [Fact]
    public void A_trace_of_two_hours_is_small_and_keeps_its_peak_and_its_gap()
    {
        var trace = new Trace();
        foreach (var cycle in Enumerable.Range(0, 360_000).Where(cycle => cycle is < 100_000 or > 103_000))
        {
            trace.Add(cycle * 0.02, cycle == 200_000 ? 9 : 1);
        }

        Assert.InRange(trace.Greatest.Count(), 500, 1025);
        Assert.Equal(4000, trace.Greatest.Single(sample => sample.Y == 9).X, 10.0);
        Assert.Single(trace.Mean, sample => double.IsNaN(sample.Y));
    }

    [Fact]
    public void A_long_route_is_thinned_and_breaks_only_between_trips()
    {
        var route = new RouteLog();
        foreach (var step in Enumerable.Range(0, 400_000))
        {
            route.Add(new(48 + step * 5e-6, step < 300_000 ? 15 : 15.1));
        }

        Assert.InRange(route.Points.Count(), 4000, 8002);
        Assert.Single(route.Points, point => double.IsNaN(point.X));
    }

    [Fact]
    public void Percentiles_agree_with_sorting()
    {
        var (times, random) = (new CycleTimes(), new Random(1));
        long[] costs = [.. Enumerable.Range(0, 10_000).Select(_ => (long)(1e4 * Math.Exp(5 * random.NextDouble())))];
        Array.ForEach(costs, cost => times.Add(0, 0, cost));
        Array.Sort(costs);

        Assert.InRange(times.Percentile(0.99) * 1e6 / costs[9899], 1, 1.021);
        Assert.Equal(costs[^1] / 1e6, times.Percentile(1));
    }

    private static Verdict Record(Scratch scratch, string name = "trip.toml") =>
        RecordedRun.Run(ScenarioFile.Parse(Trip, name).Cases.Single(), scratch["trip"]);
}
