using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;

namespace Edge.Bench.Report;

/// <summary>The top of the page: the drive in figures, its route, its log and its timeline.</summary>
internal static class Overview
{
    // From a shorter drive, a rate would say nothing, s.
    private const double LeastForRate = 600;

    // The map is drawn this many of its cells to each side of the route, and of a long drive only its longest lanes.
    private const int CellsBeside = 5, MostLanes = 4000;

    public static Html Render(Survey drive) => Html.Of($"""
        <section class="tiles">{Tiles(drive)}</section>
        <section class="card figures">{Route(drive).Render()}{Log(drive)}
        {new Timeline(drive) { Columns = 3 }.Render()}</section>
        """);

    private static IEnumerable<Html> Tiles(Survey drive)
    {
        var (duration, warnings) = (drive.Until - drive.From, drive.CountOf("warning"));
        yield return Tile("Duration", Axis.Clock(duration));
        yield return Tile("Distance", $"{drive.Distance / 1000:0.0}", "km");
        yield return Count(
            "Warnings", warnings, Ink.Warning, duration >= LeastForRate ? $"{warnings * 3600 / duration:0.0} an hour" : "");
        yield return Count("Notices", drive.CountOf("notice"), Ink.Notice);
        yield return Count("Faults", drive.CountOf(Incident.Fault), Ink.Third);
        yield return Count("Bookmarks", drive.CountOf(Incident.Bookmark), Ink.Good);
        yield return Tile("Mean cycle", drive.Cycles.MeanMs > 0 ? $"{drive.Cycles.MeanMs:0.00}" : "–", "ms");
    }

    private static Html Count(string name, int count, Ink ink, string aside = "") =>
        Tile(name, $"{count}", aside, count > 0 ? Figure.Class(ink) : "");

    private static Html Tile(string name, string value, string aside = "", string ink = "") =>
        Html.Of($"""<div class="card {ink}">{name}<b>{value} <small>{aside}</small></b></div>""");

    private static Figure Route(Survey drive)
    {
        if (drive.Route.Frame is not { } frame)
        {
            return new Facts("Route", ("position", "never known")) { Columns = 2 };
        }

        var points = drive.Route.Points.ToArray();
        var plan =
            new Plan("Route") { Columns = 2, Height = 270, North = Math.PI / 2 }.Line(points, Ink.Own).Label(points[0], "start");
        foreach (var incident in drive.Incidents.Where(incident => incident.Place is not null))
        {
            plan.Pin(frame.ToLocal(incident.Place!.Value), incident.Ink, incident.ToString(), incident.Anchor);
        }

        if (drive.Roads is { } map)
        {
            var onMap = points.Where(point => double.IsFinite(point.X)).Select(point => map.Frame.ToLocal(frame.ToGeo(point)));
            foreach (var lane in LanesAlong(map, onMap))
            {
                var middle = Enumerable.Range(0, map.Path(lane).Count).Select(i => map.Frame.ToGeo(map.Path(lane)[i]));
                plan.Road(middle.Select(frame.ToLocal), map.Lanes[lane].Width);
            }
        }

        return plan;
    }

    private static IEnumerable<int> LanesAlong(RoadMap map, IEnumerable<Vec2> route)
    {
        var steps = Enumerable.Range(-CellsBeside, 2 * CellsBeside + 1).Select(cells => cells * MapFormat.CellSize).ToArray();
        return route.DistinctBy(MapFormat.CellOf)
            .SelectMany(point => steps.SelectMany(east => steps.Select(north => point + new Vec2(east, north))))
            .DistinctBy(MapFormat.CellOf).SelectMany(point => map.LanesNear(point).ToArray())
            .Distinct().OrderByDescending(lane => map.Lanes[lane].Length).Take(MostLanes);
    }

    private static Html Log(Survey drive)
    {
        var lines = drive.Incidents.Select(incident => Html.Of($"""
            <li class="{Figure.Class(incident.Ink)}" title="{incident.Row.Text("cause")}">{Line(incident)}</li>
            """));
        var list = drive.Incidents.Count > 0
            ? Html.Of($"""<ol class="log">{lines}</ol>""")
            : Html.Of($"""<p class="note">None. The box was silent.</p>""");
        return Html.Of($"<figure><figcaption><b>Alerts and bookmarks</b></figcaption>{list}</figure>");
    }

    private static Html Line(Incident incident)
    {
        var title = incident.Kind == Incident.Fault ? $"{incident.Title}: {incident.Reason}" : incident.Title;
        var line = Html.Of($"""<time>{Axis.Clock(incident.Time, tenths: true)}</time><i class="dot"></i>{title}""");
        return incident.Anchor is null ? Html.Of($"<span>{line}</span>") : Html.Link(incident.Anchor, line);
    }
}
