using Edge.Algorithms.Lanes;
using Edge.Drivers.Camera;
using Edge.Runtime.Perception;

namespace Edge.Tests.Algorithms.Lanes;

/// <summary>A frame whose bytes are addressed as the V4L2 documentation lays them out, without the product's help.</summary>
internal sealed class RawFrame
{
    private readonly FrameFormat _format;

    public RawFrame(string format, int width, int height, int padding)
    {
        var pixels = Enum.Parse<PixelFormat>(format, ignoreCase: true);
        _format = new FrameFormat(pixels, width, height, FrameFormat.UnpaddedStride(pixels, width) + padding);
        Bytes = new byte[_format.Size];
    }

    public byte[] Bytes { get; }

    public Picture Picture => new(LaneSensor.LayoutOf(_format), Bytes);

    public (byte Y, byte U, byte V) this[int x, int row]
    {
        get => Places(x, row) is var (y, u, v) ? (Bytes[y], Bytes[u], Bytes[v]) : default;
        set
        {
            var (y, u, v) = Places(x, row);
            (Bytes[u], Bytes[v], Bytes[y]) = (value.U, value.V, value.Y);
        }
    }

    private (int Y, int U, int V) Places(int x, int row)
    {
        var (line, plane, pair) = (row * _format.Stride, _format.Height * _format.Stride, x / 2);
        var chroma = plane + row / 2 * (_format.Pixels == PixelFormat.Nv12 ? _format.Stride : _format.Stride / 2);
        return _format.Pixels switch
        {
            PixelFormat.Yuv420 => (line + x, chroma + pair, chroma + plane / 4 + pair),
            PixelFormat.Nv12 => (line + x, chroma + 2 * pair, chroma + 2 * pair + 1),
            PixelFormat.Yuyv => (line + 2 * x, line + 4 * pair + 1, line + 4 * pair + 3),
            PixelFormat.Uyvy => (line + 2 * x + 1, line + 4 * pair, line + 4 * pair + 2),
            _ => (line + x, line + x, line + x),
        };
    }
}
