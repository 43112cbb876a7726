using System.Buffers.Binary;

namespace Edge.Runtime.Core;

/// <summary>
/// A fixed-size queue of byte strings between exactly one writing and one reading thread. Neither locks or waits.
/// When it is full the newest entry is refused, and counted.
/// </summary>
internal sealed class ByteRing(int capacity)
{
    private const int Prefix = 4;
    private const int SkipToStart = -1;

    private readonly byte[] _bytes = Resident(Padded(capacity));
    private long _written;
    private long _read;
    private long _refused;

    public long Refused => Volatile.Read(ref _refused);

    /// <summary>Writer only. Queues both parts as one entry. One of up to half the capacity always fits an empty ring.</summary>
    public bool TryWrite(ReadOnlySpan<byte> head, ReadOnlySpan<byte> body = default)
    {
        var size = Prefix + Padded(head.Length + body.Length);
        var at = (int)(_written % _bytes.Length);

        // An entry never wraps, so that the reader can view it in place.
        var skipped = size > _bytes.Length - at ? _bytes.Length - at : 0;
        if (_written + skipped + size - Volatile.Read(ref _read) > _bytes.Length)
        {
            Volatile.Write(ref _refused, _refused + 1);
            return false;
        }

        if (skipped > 0)
        {
            BinaryPrimitives.WriteInt32LittleEndian(_bytes.AsSpan(at), SkipToStart);
            at = 0;
        }

        BinaryPrimitives.WriteInt32LittleEndian(_bytes.AsSpan(at), head.Length + body.Length);
        head.CopyTo(_bytes.AsSpan(at + Prefix));
        body.CopyTo(_bytes.AsSpan(at + Prefix + head.Length));
        Volatile.Write(ref _written, _written + skipped + size);
        return true;
    }

    /// <summary>Reader only. The oldest entry stays valid until <see cref="Release"/>.</summary>
    public bool TryPeek(out ReadOnlySpan<byte> entry)
    {
        entry = default;
        if (_read == Volatile.Read(ref _written))
        {
            return false;
        }

        var at = (int)(_read % _bytes.Length);
        if (LengthAt(at) == SkipToStart)
        {
            Volatile.Write(ref _read, _read + _bytes.Length - at);
            at = 0;
        }

        entry = _bytes.AsSpan(at + Prefix, LengthAt(at));
        return true;
    }

    /// <summary>Reader only. Frees the entry that <see cref="TryPeek"/> gave.</summary>
    public void Release() => Volatile.Write(ref _read, _read + Prefix + Padded(LengthAt((int)(_read % _bytes.Length))));

    // The system maps a page when it is first written. Doing that now spares the loop the faults, and keeps memory flat.
    private static byte[] Resident(int length)
    {
        var bytes = GC.AllocateUninitializedArray<byte>(length);
        Array.Clear(bytes);
        return bytes;
    }

    private static int Padded(int length) => (length + Prefix - 1) & -Prefix;

    private int LengthAt(int at) => BinaryPrimitives.ReadInt32LittleEndian(_bytes.AsSpan(at));
}
