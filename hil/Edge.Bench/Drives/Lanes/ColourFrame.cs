using Edge.Algorithms.Lanes;
using Edge.Drivers.Camera;
using Edge.Drivers.Files;
using OpenCvSharp;

namespace Edge.Bench.Lanes;

/// <summary>Between OpenCV's BGR pictures and the YUV frames that a camera gives the box.</summary>
internal sealed class ColourFrame
{
    private byte[] _bytes = [];

    /// <summary>Null where the file is no picture that OpenCV reads.</summary>
    public static Mat? TryRead(string path, ImreadModes modes = ImreadModes.Color)
    {
        var bytes = InputFile.ReadBytes(path, 256 << 20);
        try
        {
            return bytes.Length > 0 && Cv2.ImDecode(bytes, modes) is var picture && !picture.Empty() ? picture : null;
        }
        catch (OpenCVException)
        {
            return null;
        }
    }

    public static Mat Read(string path, ImreadModes modes = ImreadModes.Color) =>
        TryRead(path, modes) ?? throw new InputException(path, "is no picture that can be read; use a whole PNG or JPEG");

    public static unsafe Mat ToColour(in Picture yuv420)
    {
        var colour = new Mat();
        fixed (byte* bytes = yuv420.Bytes)
        {
            using var planes = Mat.FromPixelData(yuv420.Height * 3 / 2, yuv420.Width, MatType.CV_8UC1, (nint)bytes);
            Cv2.CvtColor(planes, colour, ColorConversionCodes.YUV2BGR_I420);
        }

        return colour;
    }

    /// <summary>Valid until the next call. An odd last row or column is dropped.</summary>
    public unsafe Picture Convert(Mat colour)
    {
        var (width, height) = (colour.Width & ~1, colour.Height & ~1);
        if (Math.Min(width, height) < FrameFormat.LeastSide || Math.Max(width, height) > FrameFormat.MostSide)
        {
            throw new InvalidDataException(
                $"is {colour.Width}×{colour.Height}; "
                + $"use pictures of {FrameFormat.LeastSide} to {FrameFormat.MostSide} pixels a side");
        }

        var layout = PictureLayout.Yuv420(width, height, width);
        _bytes = _bytes.Length == layout.Size ? _bytes : new byte[layout.Size];
        fixed (byte* bytes = _bytes)
        {
            using var even = new Mat(colour, new Rect(0, 0, width, height));
            using var planes = Mat.FromPixelData(height * 3 / 2, width, MatType.CV_8UC1, (nint)bytes);
            Cv2.CvtColor(even, planes, ColorConversionCodes.BGR2YUV_I420);
        }

        return new Picture(layout, _bytes);
    }
}
