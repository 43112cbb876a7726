using Edge.Algorithms.Lanes;
using Edge.Drivers.Camera;

namespace Edge.Runtime.Perception;

/// <summary>
/// Keeps small copies of the last two seconds' frames, two a second, and gives those around an alert or a bookmark as
/// JPEG. All but <see cref="Note"/> is for the camera's thread.
/// </summary>
internal sealed class AlertPictures
{
    private const long IntervalNs = 500_000_000, AroundNs = 2_000_000_000;
    private const int Slots = 5, WishedSide = 440;

    private readonly (byte[] Bytes, long TimeNs, bool Unsaved)[] _slots = new (byte[], long, bool)[Slots];
    private readonly JpegEncoder _encoder = new(128 << 10);
    private long _notedNs = long.MinValue, _handledNs = long.MinValue, _lastNs = long.MinValue;
    private int _next, _width, _height;

    /// <summary>Something worth a picture happened at this time. For any thread.</summary>
    public void Note(long timeNs) => Volatile.Write(ref _notedNs, timeNs);

    public void Offer(in Picture picture, long timeNs)
    {
        // The moment itself gets a picture too, unless there has just been one.
        var noted = Volatile.Read(ref _notedNs);
        var due = timeNs >= _lastNs + (noted == _handledNs ? IntervalNs : IntervalNs / 5);
        if (due)
        {
            (_handledNs, _lastNs) = (noted, timeNs);
            Shrink(picture);
            (_slots[_next].TimeNs, _slots[_next].Unsaved) = (timeNs, true);
            _next = (_next + 1) % Slots;
        }
    }

    /// <summary>The oldest wanted picture not yet given. Call once a frame, so that no frame waits for more than one.</summary>
    public bool TryTake(out long timeNs, out ReadOnlySpan<byte> jpeg)
    {
        for (var i = 0; i < Slots; i++)
        {
            ref var slot = ref _slots[(_next + i) % Slots];
            if (slot.Unsaved && slot.TimeNs <= _handledNs + AroundNs && slot.TimeNs + AroundNs >= _handledNs)
            {
                (slot.Unsaved, timeNs) = (false, slot.TimeNs);
                jpeg = _encoder.Encode(slot.Bytes, _width, _height);
                return !jpeg.IsEmpty;
            }
        }

        timeNs = 0;
        jpeg = default;
        return false;
    }

    private void Shrink(in Picture picture)
    {
        var factor = Math.Max((Math.Max(picture.Width, picture.Height) + WishedSide / 2) / WishedSide, 1);
        var (width, height) = (Math.Max(picture.Width / factor & ~1, 2), Math.Max(picture.Height / factor & ~1, 2));
        if ((width, height) != (_width, _height))
        {
            (_width, _height) = (width, height);
            for (var i = 0; i < Slots; i++)
            {
                _slots[i] = (new byte[width * height * 3 / 2], 0, false);
            }
        }

        var small = _slots[_next].Bytes.AsSpan();
        ref readonly var layout = ref picture.Layout;
        Sample(picture, layout.Y, factor, small[..(width * height)], width);
        small[(width * height)..].Fill(128);
        if (layout.U.Start != layout.V.Start)
        {
            Sample(picture, layout.U, 2 * factor, small.Slice(width * height, width * height / 4), width / 2);
            Sample(picture, layout.V, 2 * factor, small[(width * height * 5 / 4)..], width / 2);
        }
    }

    /// <summary>The mean of two pixels on each cell's diagonal, which keeps thin lines whole.</summary>
    private static void Sample(in Picture picture, in Plane plane, int factor, Span<byte> small, int width)
    {
        var step = (factor >> plane.ColumnShift) * plane.Step;
        for (var row = 0; row < small.Length / width; row++)
        {
            var first = picture.Bytes[plane.IndexOf(0, row * factor)..];
            var second = picture.Bytes[plane.IndexOf(factor / 2, row * factor + factor / 2)..];
            var line = small.Slice(row * width, width);
            for (var column = 0; column < line.Length; column++)
            {
                line[column] = (byte)((first[column * step] + second[column * step]) >> 1);
            }
        }
    }
}
