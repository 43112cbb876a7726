using Edge.Algorithms.Localization;

namespace Edge.Bench.Report;

/// <summary>The group: its picture and its bands at an instruction or a hazard warning, and its size over the drive.</summary>
internal sealed class CooperationSection : IReportSection
{
    private const double Nearby = 200, GhostPeriod = 1;

    private static readonly Ink[] Inks = [Ink.Other, Ink.Third, Ink.Good, Ink.Notice];

    private readonly Trace _members = new(), _heard = new();
    private readonly SortedDictionary<string, int> _plans = [], _hazards = [];
    private int _rows, _readyRows;

    public string Title => "Cooperation";

    public IEnumerable<string> Topics => ["group", "plan", "hazard"];

    public void Read(Row row)
    {
        if (row.Topic == "group")
        {
            _members.Add(row.Time, row.List("members").Length - 1);
            _heard.Add(row.Time, row["heard"]);
            (_rows, _readyRows) = (_rows + 1, _readyRows + (row["ready"] > 0 ? 1 : 0));
            return;
        }

        var (counts, name) = row.Topic == "plan"
            ? (_plans, $"{row.Text("state")}")
            : (_hazards, $"{row.Text("cause")}, {row.Text("event")}");
        counts[name] = counts.GetValueOrDefault(name) + 1;
    }

    public IEnumerable<Figure> ForMoment(Moment moment)
    {
        var start = moment.Rows("plan").LastOrDefault(row => row.Time <= moment.Incident.Time + 1e-3)?["start"];
        Row[] bands = [.. moment.Rows("band").Where(row => row["start"] == start)];
        if (moment.Incident.Kind == "cooperative" && bands.Length > 0)
        {
            yield return DrawBands(moment, bands);
            yield return new Facts(
                "Parts", [.. bands.Select(band => (NameOf(band, moment), Words.Sentence($"{band.Text("manoeuvre")}")))]);
            yield return new Facts(
                "Agreement", [.. moment.Rows("plan").Where(row => row["start"] == start).Select(row => Step(row, moment))]);
        }
        else if (moment.Incident.Kind == "hazard" && moment.RowsAt("picture").Length > 0)
        {
            yield return DrawPicture(Above(moment, "The group's picture"), moment, moment.RowsAt("picture"));
        }
    }

    public IEnumerable<Figure> ForDrive(Survey drive)
    {
        var plot = drive.Plot("Other boxes", "", columns: 1)
            .Include(0, 4)
            .Line("heard", _heard.Mean, Ink.Muted)
            .Line("in the group", _members.Mean);
        plot.Note = $"The own position was sure enough for plans {100.0 * _readyRows / Math.Max(_rows, 1):0}% of the time.";
        yield return plot;
        yield return new Facts("Plans", [.. _plans.Select(count => (count.Key, $"{count.Value}"))]);
        yield return new Facts("Hazard reports", [.. _hazards.Select(count => (count.Key, $"{count.Value}"))]);
    }

    private static bool IsOwn(Row row, Moment moment) => moment.Rows("group") is [var group, ..] && group["box"] == row["box"];

    private static string NameOf(Row row, Moment moment) => IsOwn(row, moment) ? "own car" : $"box {row["box"]}";

    private static (string, string) Step(Row row, Moment moment) => (
        row.Text("state") + (row["ended_by"] > 0 ? $" (box {row["ended_by"]})" : ""),
        $"{row.Time - moment.Incident.Time:+0.00;-0.00;0.00} s");

    private static Plan Above(Moment moment, string title, double height = 160)
    {
        var (plan, toVehicle) = (moment.Above(title, height, columns: 3), moment.ToVehicle());
        if (moment.Drive.Roads is { } map && moment.Pose is var (frame, _))
        {
            var here = map.Frame.ToLocal(frame.ToGeo(default));
            var nearby = Enumerable.Range(0, map.Lanes.Length).Where(lane => map.Path(lane).Project(here).Distance < Nearby);
            foreach (var lane in nearby)
            {
                var points = Enumerable.Range(0, map.Path(lane).Count).Select(i => toVehicle(map.Frame.ToGeo(map.Path(lane)[i])));
                plan.Road(points, map.Lanes[lane].Width - 0.2);
            }
        }

        return plan;
    }

    private static Plan DrawBands(Moment moment, Row[] bands)
    {
        var toVehicle = moment.ToVehicle();
        var paths = bands
            .Select(band => band.List("lat_deg").Zip(band.List("lon_deg"), (lat, lon) => toVehicle(new GeoPoint(lat, lon))))
            .Select(path => path.ToArray())
            .ToArray();
        var isWide = paths.SelectMany(path => path).Any(node => Math.Abs(node.Y) > 15);
        var plan = Above(moment, "The agreed paths", isWide ? 380 : 160);
        foreach (var (i, (band, path)) in bands.Zip(paths).Index())
        {
            var ink = IsOwn(band, moment) ? Ink.Own : Inks[i % Inks.Length];
            plan.Line(path, ink).Explain(NameOf(band, moment), ink);
            var stride = (int)Math.Max(1, Math.Round(GhostPeriod / band["step"]));
            for (var node = 0; node + 1 < path.Length && path[node + 1] != path[node]; node += stride)
            {
                plan.Vehicle(
                    path[node], (path[node + 1] - path[node]).Angle, ink, band["length"], band["width"], node == 0 ? 1 : 0.3);
            }
        }

        plan.Note = "Pale cars are a second apart. The dashed line is the way that the own car then took.";
        var picture = moment.RowsAt("picture", bands[0].Time - moment.Incident.Time);
        return DrawPicture(plan, moment, picture.Where(row => bands.All(band => band["box"] != row["box"])));
    }

    private static Plan DrawPicture(Plan plan, Moment moment, IEnumerable<Row> figures)
    {
        var (toVehicle, yaw) = (moment.ToVehicle(), moment.Pose?.Yaw ?? 0);
        foreach (var figure in figures.Where(row => !IsOwn(row, moment) && toVehicle(row.Place).Length < Nearby))
        {
            var (centre, isMember) = (toVehicle(figure.Place), figure["box"] > 0);
            var (name, ink) = isMember ? ("member", Ink.Third) : ("sensed", Ink.Warning);
            var label = isMember ? NameOf(figure, moment)
                : figure.List("seen_by") is [_, ..] boxes ? $"seen by {string.Join(", ", boxes)}" : "by CAM";
            plan.Vehicle(centre, LocalFrame.YawOf(figure["heading_deg"]) - yaw, ink, figure["length"], figure["width"])
                .Label(centre, label, ink).Explain(name, ink);
        }

        return plan;
    }
}
