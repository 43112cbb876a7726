using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Drivers.Camera;
using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>
/// Turns frames into the bytes of lane packets. It runs on the camera's thread, and allocates only when the size changes.
/// </summary>
internal sealed class LaneSensor(CameraSettings settings, SetupFiles files)
{
    private readonly Lens? _calibrated = settings.Calibration is { } path ? LensFile.Read(path, files) : null;
    private readonly byte[] _packet = new byte[LaneMeasurement.Size];
    private LaneDetector? _detector;

    /// <summary>The pitch to start from, where an earlier drive found one; rad.</summary>
    public double? KeptPitch { get; set; }

    public static PictureLayout LayoutOf(FrameFormat format) => format.Pixels switch
    {
        PixelFormat.Yuv420 => PictureLayout.Yuv420(format.Width, format.Height, format.Stride),
        PixelFormat.Nv12 => PictureLayout.Nv12(format.Width, format.Height, format.Stride),
        PixelFormat.Yuyv => PictureLayout.Yuyv(format.Width, format.Height, format.Stride),
        PixelFormat.Uyvy => PictureLayout.Uyvy(format.Width, format.Height, format.Stride),
        _ => PictureLayout.Grey(format.Width, format.Height, format.Stride),
    };

    public Lens LensFor(int width, int height) =>
        (_calibrated?.Resized(width, height) ?? Lens.Pinhole(width, height, settings.FieldOfView)) with
        {
            Level = Vec2.FromAngle(-settings.Roll),
        };

    /// <summary>The bytes are valid until the next call.</summary>
    public ReadOnlySpan<byte> Measure(in Picture picture)
    {
        var detector = DetectorFor(picture);
        return LaneMeasurement.Of(detector.Follow(picture), detector.Lens).Pack(_packet);
    }

    /// <summary>The same detector for as long as the pictures keep their size.</summary>
    public LaneDetector DetectorFor(in Picture picture)
    {
        if (_detector is null || (_detector.Lens.Width, _detector.Lens.Height) != (picture.Width, picture.Height))
        {
            _detector = new LaneDetector(
                LensFor(picture.Width, picture.Height), settings.MountHeight ?? CameraMount.UsualHeight);
            if (KeptPitch is { } pitch)
            {
                _detector.Expect(pitch);
            }
        }

        return _detector;
    }
}
