using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Drivers.Camera;
using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

internal enum CameraSource
{
    None,
    V4l2,
    Rpicam,
    Jetson,
    Command,
}

/// <summary>The [camera] section.</summary>
internal sealed record CameraSettings
{
    // A Pi 4 pads rows to 64 bytes and a Pi 5 to 128; GStreamer pads each plane's rows to 4.
    private const int PiRowMultiple = 128, JetsonRowMultiple = 8;

    public CameraSource Source { get; private init; }

    public required string Device { get; init; }

    /// <summary>For the shell; it writes raw frames to standard output.</summary>
    public string? Command { get; private init; }

    /// <summary>What a command delivers, and what a V4L2 device is asked for first.</summary>
    public FrameFormat Format { get; private init; }

    public int FramesPerSecond { get; private init; }

    /// <summary>Of the lens above the road, m; null to judge it by the lanes' widths.</summary>
    public double? MountHeight { get; init; }

    /// <summary>Of the lens from the car's centre line, m.</summary>
    public double Left { get; private init; }

    /// <summary>Of the lens from the front bumper, m.</summary>
    public double BehindFront { get; private init; }

    /// <summary>rad; positive where the camera's right side hangs low.</summary>
    public double Roll { get; private init; }

    /// <summary>Horizontal, rad; used without a calibration.</summary>
    public double FieldOfView { get; private init; }

    /// <summary>The path of a file from `edge-bench calibrate`.</summary>
    public string? Calibration { get; init; }

    /// <summary>Whether pictures around alerts and bookmarks are recorded.</summary>
    public bool Pictures { get; private init; }

    public static CameraSettings Read(TomlSection section)
    {
        var source =
            Enum.Parse<CameraSource>(section.Choice("source", "none", "v4l2", "rpicam", "jetson", "command"), ignoreCase: true);
        var command = section.Text("command");
        if (string.IsNullOrWhiteSpace(command) == (source == CameraSource.Command)
            && (source != CameraSource.None || !section.Has("source")))
        {
            throw section.Error("command", "and source = \"command\" go together; give both or neither");
        }

        return new CameraSettings
        {
            Source = source,
            Device = section.Text("device") ?? "/dev/video0",
            Command = command,
            Format = ReadFormat(section, source),
            FramesPerSecond = section.Integer("fps", 30, 5, 120),
            MountHeight = section.OptionalNumber("mount_height", 0.5, 4),
            Left = section.Number("left", 0, -1.2, 1.2),
            BehindFront = section.Number("behind_front", 1.8, 0, 6),
            Roll = section.Number("roll_deg", 0, -10, 10) * Portable.RadiansPerDegree,
            FieldOfView = section.OptionalNumber("fov_deg", 25, 130) * Portable.RadiansPerDegree ?? Lens.UsualFieldOfView,
            Calibration = section.FilePath("calibration"),
            Pictures = section.Flag("pictures", true),
        };
    }

    private static FrameFormat ReadFormat(TomlSection section, CameraSource source)
    {
        var pixels =
            Enum.Parse<PixelFormat>(section.Choice("format", "yuv420", "nv12", "yuyv", "uyvy", "grey"), ignoreCase: true);
        var width = Multiple(section, "width", section.Integer("width", 1280, FrameFormat.LeastSide, FrameFormat.MostSide), 2);
        var height = Multiple(section, "height", section.Integer("height", 720, FrameFormat.LeastSide, FrameFormat.MostSide), 2);
        var unpadded = FrameFormat.UnpaddedStride(pixels, width);
        var stride = section.OptionalInteger("stride", unpadded, 4 * FrameFormat.MostSide);
        if (source is CameraSource.Rpicam or CameraSource.Jetson && pixels != PixelFormat.Yuv420)
        {
            throw section.Error("format", "must be \"yuv420\" with this source; remove it");
        }

        if (stride is null && source is CameraSource.Rpicam or CameraSource.Jetson)
        {
            var multiple = source == CameraSource.Rpicam ? PiRowMultiple : JetsonRowMultiple;
            Multiple(section, "width", width, multiple, ", or give the rows' stride");
        }

        return new FrameFormat(pixels, width, height, Multiple(section, "stride", stride ?? unpadded, 2));
    }

    private static int Multiple(TomlSection section, string key, int value, int of, string otherwise = "") =>
        value % of == 0 ? value : throw section.Error(key, $"is {value}; use a multiple of {of}{otherwise}");
}
