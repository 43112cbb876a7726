using System.Text.Json;
using Edge.Algorithms;
using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Drivers.Files;
using Edge.Runtime.Beliefs;

namespace Edge.Bench.Lanes;

/// <summary>What `edge-bench lanes` says about one frame.</summary>
/// <param name="Lane">In metres; null where it is unknown.</param>
/// <param name="Height">Of the camera, m: the scale of those metres.</param>
internal sealed record FrameResult(
    OwnLane Seen, Lens Lens, Lane? Lane, double Confidence, double Height, Side Warning = Side.None)
{
    public List<Vec2>? Left => LaneOutline.Of(Seen, Side.Left, Lens);

    public List<Vec2>? Right => LaneOutline.Of(Seen, Side.Right, Lens);

    public Vec2? Vanishing => Seen.HasHorizon ? Lens.ToPixel(new Vec2(Seen.Shape.Column, Seen.Shape.Horizon)) : null;

    /// <summary>
    /// A picture on its own. It cannot tell the car's heading from the camera's yaw, so the camera is taken as straight.
    /// </summary>
    public static FrameResult OfStill(
        LaneDetector detector, in Picture picture, double? mountHeight = null, double cameraLeft = 0)
    {
        var seen = detector.Find(picture);
        var measured = LaneMeasurement.Of(seen, detector.Lens);
        var (width, middle) = (measured.Left.Left - measured.Right.Left, (measured.Left.Left + measured.Right.Left) / 2);
        var height = mountHeight ?? CameraMount.HeightFor(seen.HasBoth ? width : 0);
        var confidence = LaneTrack.ConfidenceOf(seen.Left.Confidence, seen.Right.Confidence);
        var lane = new Lane(-middle * height - cameraLeft, measured.Yaw, measured.Bend / height, width * height, confidence);
        return new FrameResult(seen, detector.Lens, seen.HasBoth ? lane : null, confidence, height);
    }

    public void Write(Utf8JsonWriter json)
    {
        WriteLine(json, "left", Left, Seen.Left);
        WriteLine(json, "right", Right, Seen.Right);
        var pitch = Seen.HasHorizon ? LaneMeasurement.Of(Seen, Lens).Pitch / Portable.RadiansPerDegree : default(double?);
        ReadOnlySpan<(string Name, double? Value, int Decimals)> numbers =
        [
            ("offset", Lane?.Offset, 3), ("width", Lane?.Width, 3), ("confidence", Confidence, 2), ("heading", Lane?.Heading, 4),
            ("curvature", Lane?.Curvature, 5), ("horizon", Vanishing?.Y, 1), ("pitch_deg", pitch, 2), ("mount_height", Height, 2),
        ];
        foreach (var (name, value, decimals) in numbers)
        {
            json.WriteNumberOrNull(name, value is { } number ? Math.Round(number, decimals) + 0.0 : null);
        }

        json.WriteString("warning", Warning.Name());
    }

    private static void WriteLine(Utf8JsonWriter json, string side, List<Vec2>? points, SeenLine line)
    {
        json.WritePropertyName(side);
        var pixels = points?.Select(point => $"[{point.X:0.#},{point.Y:0.#}]");
        json.WriteRawValue(pixels is null ? "null" : $"[{string.Join(',', pixels)}]");
        json.WriteString($"{side}_line", line.Type.Name());
        json.WriteNumber($"{side}_confidence", Math.Round(line.Confidence, 2));
    }
}
