using System.Text;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Maps.Compilation;
using Edge.Algorithms.Numerics;

namespace Edge.Bench.Maps;

/// <summary>Draws what the compiler understood, as SVG: lanes, turns, conflict zones, and the rule at each lane's end.</summary>
internal sealed class MapDrawing
{
    private const string Style = """
        polyline { fill: none; stroke-linejoin: round }
        .lane { stroke: #c9cdd3 } .high { stroke: #9aa3b0 } .low { stroke: #e6e8eb }
        .turn { stroke: #33629e; stroke-width: 0.15 } .arrow { stroke: #fff; stroke-width: 0.25 }
        .zone { stroke: #d1342f; stroke-width: 0.9; opacity: 0.3 }
        text { font-family: sans-serif; fill: #222 }
        """;

    private static readonly (Control Control, string Name, string Colour)[] Rules =
    [
        (Control.Priority, "priority", "#2b9348"),
        (Control.GiveWay, "give way", "#f08c00"),
        (Control.Stop, "stop", "#d1342f"),
        (Control.RightBeforeLeft, "right before left", "#1c7ed6"),
        (Control.Signals, "signals", "#8e44ad"),
    ];

    private readonly StringBuilder _svg = new();
    private readonly RoadMap _map;

    private MapDrawing(RoadMap map) => _map = map;

    /// <param name="window">The centre and half the side of the square to draw; null for the whole map.</param>
    public static string Of(RoadMap map, (Vec2 Centre, double Radius)? window)
    {
        var all = map.Junctions.ToArray().Select(junction => junction.Position).ToList();
        var half = window is { } square
            ? new Vec2(square.Radius, square.Radius)
            : new Vec2(all.Max(point => Math.Abs(point.X)) + 30, all.Max(point => Math.Abs(point.Y)) + 30);
        return new MapDrawing(map).Draw(window?.Centre ?? default, half);
    }

    private string Draw(Vec2 centre, Vec2 half)
    {
        var (corner, font) = (new Vec2(centre.X - half.X, -centre.Y - half.Y), half.X / 32);
        var box = $"{corner.X:F1} {corner.Y:F1} {2 * half.X:F1} {2 * half.Y:F1}";
        _svg.AppendLine($"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}">""")
            .AppendLine($"<style>{Style}</style>")
            .AppendLine($"""<rect x="{corner.X:F1}" y="{corner.Y:F1}" width="100%" height="100%" fill="#fff"/>""");
        var shown = Enumerable.Range(0, _map.Lanes.Length).Where(lane => _map.Path(lane).Project(centre).Distance < half.Length);
        foreach (var level in shown.GroupBy(lane => _map.Lanes[lane].Level).OrderBy(level => level.Key))
        {
            level.ToList().ForEach(Surface);
            level.ToList().ForEach(Markings);
        }

        Legend(corner, font);
        return _svg.AppendLine("</svg>").ToString();
    }

    private void Surface(int id)
    {
        var lane = _map.Lanes[id];
        var level = lane.Level > 0 ? "high" : lane.Level < 0 ? "low" : "lane";
        var look = $"""class="{level}" stroke-width="{lane.Width - 0.15:F2}" """;
        Line(look, Part(id, 0, lane.Length), $"lane {id}, {lane.SpeedLimitKmh} km/h, level {lane.Level}");
    }

    private void Markings(int id)
    {
        var lane = _map.Lanes[id];
        if (lane.IsTurn)
        {
            Line("""class="turn" """, Part(id, 0, lane.Length));
            foreach (var conflict in _map.Conflicts(id).ToArray().Where(conflict => conflict.Right == RightOfWay.Theirs))
            {
                var zone = Part(id, conflict.Enter, conflict.Exit);
                Line("""class="zone" """, zone, $"turn {id} gives way to turn {conflict.Other}");
            }

            return;
        }

        var (tip, end) = (_map.Path(id).At(Math.Max(lane.Length - 3, lane.Length / 2)), _map.Path(id).At(lane.Length));
        Line("""class="arrow" """, [Beside(tip, -1, 0.6), tip.Position, Beside(tip, -1, -0.6)]);
        foreach (var (_, name, colour) in Rules.Where(rule => rule.Control == lane.Control))
        {
            Vec2[] bar = [Beside(end, -0.4, lane.Width / 2), Beside(end, -0.4, -lane.Width / 2)];
            Line($"""stroke="{colour}" stroke-width="0.8" """, bar, name);
        }
    }

    private void Legend(Vec2 corner, double font)
    {
        _svg.Append($"""<rect x="{corner.X:F1}" y="{corner.Y:F1}" width="100%" height="{2 * font:F1}" fill="#fff"/>""")
            .Append($"""<text x="{corner.X + font:F1}" y="{corner.Y + 1.3 * font:F1}" font-size="{font:F2}">""")
            .AppendJoin(" ", Rules.Select(rule => $"""<tspan fill="{rule.Colour}">▬</tspan> {rule.Name}"""))
            .AppendLine(""" <tspan fill="#f1c2c1">▬</tspan> conflict zone · map data © OpenStreetMap contributors</text>""");
    }

    private static Vec2 Beside(PathPoint point, double ahead, double left) =>
        point.Position + new Vec2(ahead, left).OutOf(point.Direction);

    private IEnumerable<Vec2> Part(int lane, double from, double to) =>
        Polyline.Between(_map.Path(lane), from, to).Select(point => point.Position);

    private void Line(string look, IEnumerable<Vec2> points, string? title = null) => _svg
        .Append($"<polyline {look}points=\"")
        .AppendJoin(' ', points.Select(point => $"{point.X:F2},{-point.Y:F2}"))
        .AppendLine(title is null ? "\"/>" : $"\"><title>{title}</title></polyline>");
}
