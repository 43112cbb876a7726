using Edge.Algorithms.Numerics;

namespace Edge.Bench.Report;

/// <summary>The picture of the road that the warnings were given: every track from above, with the road ahead.</summary>
internal static class TracksPlan
{
    private const double Tolerance = 0.15; // s: the topics come five times a second
    private const double Ahead = 70, Behind = 25, Aside = 16; // m: what is shown, unless the alert concerns more

    public static Plan Of(Moment moment)
    {
        var plan = moment.Above("Tracks and the road ahead", height: 230, columns: 3);
        var concerned = moment.Incident.Values.Where(value => value is ("distance" or "gap", > 0)).Select(value => value.Value);
        var reach = Math.Max(Ahead, concerned.DefaultIfEmpty().Max() + 15);
        foreach (var road in moment.RowsAt("road", tolerance: Tolerance))
        {
            DrawRoad(plan, road, reach);
        }

        foreach (var track in moment.RowsAt("objects", tolerance: Tolerance))
        {
            if (track["x"] > -Behind && track["x"] < reach && Math.Min(Math.Abs(track["y"]), Math.Abs(track["offset"])) < Aside)
            {
                DrawTrack(plan, track);
            }
        }

        plan.Note = "A label gives the id, the speed and the probability of being in the own path. Point at a track for more.";
        return plan;
    }

    private static void DrawRoad(Plan plan, Row road, double reach)
    {
        Vec2[] middle = [.. road.List("points").Chunk(2).Where(xy => xy.Length == 2).Select(xy => new Vec2(xy[0], xy[1]))];
        var sigmas = road.List("sigma");
        var count = Math.Min(sigmas.Length, middle.TakeWhile(point => point.Length < reach).Count() + 1);
        if (count < 2 || count > middle.Length)
        {
            return;
        }

        Vec2 Beside(int i, int side) => middle[i]
            + (middle[Math.Min(i + 1, count - 1)] - middle[Math.Max(i - 1, 0)]).Unit.Left
            * (side * (road["lane_width"] / 2 + sigmas[i]));

        plan.Road(middle[..count], road["lane_width"]).Include(middle[..(count - 1)])
            .Explain("own lane, and its doubt", Ink.Muted);
        foreach (var side in new[] { -1, 1 })
        {
            plan.Line(Enumerable.Range(0, count).Select(i => Beside(i, side)), Ink.Muted, dashed: true, fit: false);
        }
    }

    private static void DrawTrack(Plan plan, Row track)
    {
        var (name, ink) = track switch
        {
            _ when !(track["existence"] > 0.5) => ("perhaps a ghost", Ink.Muted),
            _ when track["p_in_path"] > 0.5 => ("in the path", Ink.Warning),
            _ when track.Text("sources") == "v2x" => ("by radio", Ink.Third),
            _ => ("by radar", Ink.Other),
        };
        var centre = new Vec2(track["x"], track["y"]);
        var tooltip = $"{track["id"]}: {track.Text("sources")}, existence {track["existence"]:0.00}, "
            + $"offset {track["offset"]:0.0} ± {track["offset_sigma"]:0.0} m, lane {track["lane"]} at {track["p_lane"]:0%}";

        // Of what never moved a radar knows only the near side, and it may as well be a post.
        var isPoint = track["moved"] == 0 && track.Text("sources") == "radar";
        var mark = isPoint ? centre - new Vec2(track["length"] / 2, 0) : centre;
        if (!isPoint)
        {
            plan.Vehicle(centre, track["heading"], ink, track["length"], track["width"], strength: 0.6);
        }

        plan.Pin(mark, ink, tooltip, radius: 3).Explain(name, ink);
        if (!isPoint || Math.Abs(track["offset"]) < 2.5)
        {
            var label = $"{track["id"]} · {Math.Round(track["speed"]) + 0.0} m/s · {track["p_in_path"]:0%}";
            plan.Label(mark + new Vec2(0, isPoint ? 0 : track["width"] / 3), label, ink);
        }
    }
}
