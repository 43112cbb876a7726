using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;
using Edge.Runtime.Core;

namespace Edge.Bench.Scenarios;

/// <summary>Reads [road], and the paths of vehicles that have their own.</summary>
internal static class RoadSection
{
    public static Road Read(TomlSection section, LocalFrame frame)
    {
        var (lanes, oncoming) = (section.Integer("lanes", 1, 1, 8), section.Integer("oncoming_lanes", 0, 0, 8));
        var lines = section.Members<LineType>("lines");
        if (lines.Length != 0 && lines.Length != lanes + oncoming + 1)
        {
            throw section.Error("lines", $"must name {lanes + oncoming + 1} lines, from right to left");
        }

        var route = ReadPath(section, frame) ?? ReadStretches(section);
        return new Road(route, lanes, oncoming, section.Number("lane_width", 3.5, 2, 6), lines.Length > 0 ? lines : null)
        {
            LineWidth = section.Number("line_width", 0.15, 0.05, 0.5),
            PostSpacing = section.Number("post_spacing", 0, 2, 1000),
        };
    }

    /// <summary>From `path` in metres or `path_deg` in latitude and longitude; null without either.</summary>
    public static Route? ReadPath(TomlSection section, LocalFrame frame)
    {
        var key = section.Has("path") ? "path" : "path_deg";
        if (section.Value(key) is not { } value)
        {
            return null;
        }

        Vec2[] points = [.. (value as List<object> ?? [value]).Select(item =>
            item is List<object> and [double first, double second]
            ? key == "path" ? new Vec2(first, second) : frame.ToLocal(new GeoPoint(first, second))
            : throw section.Error(
                key, $"must be a list of {(key == "path" ? "[east, north]" : "[latitude, longitude]")} pairs"))];
        return points.Zip(points.Skip(1), (from, to) => (to - from).Length).Sum() is >= 1 and <= Route.MaxLength
            ? Route.Through(points, section.Number("corner_radius", 10, 1, 1e5))
            : throw section.Error(key, $"must be from 1 to {Route.MaxLength} m long; check its points and the origin");
    }

    private static Route ReadStretches(TomlSection section)
    {
        var start = section.Numbers("start", -SectionValues.MaxDistance, SectionValues.MaxDistance) switch
        {
            [] => default,
            [var east, var north] => new Vec2(east, north),
            _ => throw section.Error("start", "must be two numbers; write [east, north]"),
        };
        Stretch[] once = [.. section.Sections("stretches").Select(ReadStretch).DefaultIfEmpty(new Stretch(1))];
        var repeat = section.Integer("repeat", 1, 1, 10_000);
        return repeat * once.Sum(stretch => stretch.Length) <= Route.MaxLength
            ? Route.Of(
                start,
                LocalFrame.YawOf(section.Number("heading_deg", 90, -360, 360)),
                [.. Enumerable.Repeat(once, repeat).SelectMany(stretches => stretches)])
            : throw section.Error("stretches", $"are longer than {Route.MaxLength} m in all; shorten them");
    }

    private static Stretch ReadStretch(TomlSection section) => new(
        section.RequiredNumber("length", 1, Route.MaxLength),
        section.OptionalNumber("radius", -1e6, 1e6) switch
        {
            null => 0,
            { } radius when Math.Abs(radius) >= 5 => 1 / radius,
            _ => throw section.Error("radius", "must be 5 m or more, and negative for a right bend; leave it out for a straight"),
        });
}
