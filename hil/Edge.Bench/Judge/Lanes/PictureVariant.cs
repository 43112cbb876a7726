using Edge.Algorithms.Numerics;
using OpenCvSharp;

namespace Edge.Bench.Lanes;

/// <summary>A way in which another camera might have taken the same picture: moved pixels, then changed tones.</summary>
internal sealed record PictureVariant(string Name)
{
    public static PictureVariant[] All { get; } =
    [
        new("original"),
        new("mirrored") { Mirrored = true },
        new("darkened") { Retouch = picture => picture.ConvertTo(picture, -1, 0.35) },
        new("hazy") { Retouch = picture => picture.ConvertTo(picture, -1, 0.6, 50) },
        new("shadowed") { Retouch = CastShadows },
        new("noisy") { Retouch = AddNoise },
        new("blurred") { Retouch = picture => Cv2.GaussianBlur(picture, picture, default, 1.5) },
        new("compressed") { Retouch = Compress },
        new("halved") { Scale = 0.5 },
        new("enlarged") { Scale = 1.5 },
        new("shifted up and left") { Shift = new Vec2(-0.07, -0.1) },
        new("shifted down and right") { Shift = new Vec2(0.07, 0.08) },
        new("rolled") { Roll = 3 * Portable.RadiansPerDegree },
    ];

    public bool Mirrored { get; private init; }

    public double Scale { get; private init; } = 1;

    /// <summary>In picture widths and heights.</summary>
    private Vec2 Shift { get; init; }

    private double Roll { get; init; }

    private Action<Mat>? Retouch { get; init; }

    /// <summary>Where a pixel of a picture of that size goes.</summary>
    public Vec2 Move(Vec2 pixel, Size size)
    {
        var middle = new Vec2(size.Width - 1, size.Height - 1) / 2;
        var turned = new Vec2((pixel.X - middle.X) * (Mirrored ? -1 : 1), pixel.Y - middle.Y).OutOf(Vec2.FromAngle(Roll));
        return (turned + middle + new Vec2(Shift.X * size.Width, Shift.Y * size.Height)) * Scale;
    }

    public Mat Apply(Mat picture)
    {
        Point2f[] corners = [new(0, 0), new(picture.Width, 0), new(0, picture.Height)];
        var moved = corners.Select(corner => Move(new Vec2(corner.X, corner.Y), picture.Size()) / Scale);
        using var transform = Cv2.GetAffineTransform(
            corners, moved.Select(corner => new Point2f((float)corner.X, (float)corner.Y)));
        var copy = new Mat();
        Cv2.WarpAffine(picture, copy, transform, picture.Size());
        Cv2.Resize(copy, copy, default, Scale, Scale, Scale < 1 ? InterpolationFlags.Area : InterpolationFlags.Linear);
        Retouch?.Invoke(copy);
        return copy;
    }

    private static void AddNoise(Mat picture)
    {
        using var noise = new Mat(picture.Size(), MatType.CV_16SC3);
        Cv2.SetTheRNG(1);
        Cv2.Randn(noise, Scalar.All(0), Scalar.All(8));
        Cv2.Add(picture, noise, picture, dtype: MatType.CV_8U);
    }

    /// <summary>Flat patches of 40% light over a third of the picture, as trees cast them.</summary>
    private static void CastShadows(Mat picture)
    {
        using var blotches = new Mat(40, 12, MatType.CV_32F);
        Cv2.SetTheRNG(1);
        Cv2.Randn(blotches, Scalar.All(0), Scalar.All(1));
        using var smooth = blotches.Resize(picture.Size(), interpolation: InterpolationFlags.Cubic);
        using var light = new Mat();
        smooth.ConvertTo(light, MatType.CV_8U, 600, 400);
        Cv2.Max(light, 0.4 * 255, light);
        Cv2.CvtColor(light, light, ColorConversionCodes.GRAY2BGR);
        Cv2.Multiply(picture, light, picture, 1 / 255.0);
    }

    private static void Compress(Mat picture)
    {
        using var decoded = Cv2.ImDecode(picture.ImEncode(".jpg", [(int)ImwriteFlags.JpegQuality, 40]), ImreadModes.Color);
        decoded.CopyTo(picture);
    }
}
