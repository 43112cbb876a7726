using System.Text.Json;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;
using Edge.Drivers.Files;

namespace Edge.Bench.Tracks;

/// <summary>Where traffic was recorded, as `origin.json` and `map.osm` in its folder say. Both are optional.</summary>
/// <param name="Scale">From the files' metres to those of a <see cref="LocalFrame"/>, east and north.</param>
/// <param name="LaneLines">The y of each, from right to left, of a road that runs east; empty where they are not known.</param>
internal sealed record Site(GeoPoint Origin, Vec2 Scale, double[] LaneLines, string? Map)
{
    private const double NarrowestLane = 2; // m

    public bool HasLanes => LaneLines.Length > 0;

    public int Lanes => Math.Max(LaneLines.Length - 1, 0);

    /// <summary>What a camera sees there.</summary>
    public Road Road => !HasLanes ? Road.Straight : new Road(Route.Of(new Vec2(0, MiddleOf(1)), 0, [new Stretch(1)]), Lanes)
    {
        Lines = [.. LaneLines.Select((y, i) =>
            new RoadLine(y - MiddleOf(1), i == 0 || i == Lanes ? LineType.Solid : LineType.Dashed))],
    };

    public static Site Of(string folder)
    {
        var (path, map) = (Path.Combine(folder, "origin.json"), Path.Combine(folder, "map.osm"));
        if (!File.Exists(path))
        {
            return File.Exists(map)
                ? throw new InputException(map, "cannot be laid under the tracks; add an origin.json with lat_deg and lon_deg")
                : new Site(Scene.DefaultOrigin, new Vec2(1, 1), [], null);
        }

        var json = Parse(path);
        var origin = new GeoPoint(Number(json, "lat_deg", -85, 85, path), Number(json, "lon_deg", -180, 180, path));
        var perDegree = new LocalFrame(origin).ToLocal(new GeoPoint(origin.LatDeg + 1, origin.LonDeg + 1));
        double ScaleOf(string key, double own) =>
            json.TryGetProperty(key, out _) ? own / Number(json, key, Math.Round(0.95 * own), Math.Round(1.05 * own), path) : 1;

        var scale = new Vec2(ScaleOf("metres_per_deg_lon", perDegree.X), ScaleOf("metres_per_deg_lat", perDegree.Y));
        return new Site(origin, scale, [.. Lines(json, path).Select(y => y * scale.Y)], File.Exists(map) ? map : null);
    }

    /// <summary>Lane 1 is the rightmost. Beside the road it is 0, or one more than there are lanes.</summary>
    public int LaneAt(double y) => LaneLines.Count(line => line <= y);

    public double MiddleOf(int lane) => (LaneLines[lane - 1] + LaneLines[lane]) / 2;

    private static JsonElement Parse(string path)
    {
        try
        {
            var lenient = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
            var json = JsonElement.Parse(InputFile.ReadText(path).TrimEnd('\x1A'), lenient);
            return json.ValueKind == JsonValueKind.Object
                ? json
                : throw new InputException(path, "is no JSON object; write {\"lat_deg\": 48.5, \"lon_deg\": 9.3}");
        }
        catch (JsonException error)
        {
            throw new InputException(path, (error.LineNumber ?? 0) + 1, "is no valid JSON; correct this line");
        }
    }

    private static double Number(JsonElement json, string key, double min, double max, string path) =>
        !json.TryGetProperty(key, out var value) ? throw new InputException(path, $"{key} is missing; add it")
        : value.ValueKind == JsonValueKind.Number && value.GetDouble() is var number && number >= min && number <= max ? number
        : throw new InputException(path, $"{key} is {value.GetRawText()}; use a number from {min} to {max}");

    private static double[] Lines(JsonElement json, string path)
    {
        if (!json.TryGetProperty("lane_lines_y", out var list))
        {
            return [];
        }

        var isNumbers = list.ValueKind == JsonValueKind.Array
            && list.EnumerateArray().All(item => item.ValueKind == JsonValueKind.Number && double.IsFinite(item.GetDouble()));
        double[] lines = isNumbers ? [.. list.EnumerateArray().Select(item => item.GetDouble()).Order()] : [];
        return lines.Length >= 2 && lines.Zip(lines.Skip(1)).All(lane => lane.Second - lane.First >= NarrowestLane)
            ? lines
            : throw new InputException(path, $"lane_lines_y must be two numbers or more, at least {NarrowestLane} m apart");
    }
}
