using System.Buffers.Binary;
using System.Text;

namespace Edge.Runtime.Recording;

/// <summary>Lays out MCAP records in a buffer that grows to its work, and is then used again.</summary>
internal sealed class RecordBuilder
{
    private byte[] _bytes = new byte[256];
    private int _recordStart;

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Bytes => _bytes.AsSpan(0, Length);

    public RecordBuilder Clear()
    {
        Length = 0;
        return this;
    }

    public RecordBuilder Begin(Opcode opcode)
    {
        Take(1)[0] = (byte)opcode;
        _recordStart = U64(0).Length;
        return this;
    }

    public RecordBuilder End()
    {
        BinaryPrimitives.WriteInt64LittleEndian(_bytes.AsSpan(_recordStart - sizeof(long)), Length - _recordStart);
        return this;
    }

    public RecordBuilder U16(int value)
    {
        BinaryPrimitives.WriteUInt16LittleEndian(Take(sizeof(ushort)), (ushort)value);
        return this;
    }

    public RecordBuilder U32(long value)
    {
        BinaryPrimitives.WriteUInt32LittleEndian(Take(sizeof(uint)), (uint)value);
        return this;
    }

    public RecordBuilder U64(long value)
    {
        BinaryPrimitives.WriteInt64LittleEndian(Take(sizeof(long)), value);
        return this;
    }

    public RecordBuilder Raw(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Take(bytes.Length));
        return this;
    }

    /// <summary>Bytes after their 32-bit length: the form of strings, lists and maps.</summary>
    public RecordBuilder Sized(ReadOnlySpan<byte> bytes) => U32(bytes.Length).Raw(bytes);

    public RecordBuilder Text(string text) => Sized(Encoding.UTF8.GetBytes(text));

    public RecordBuilder Base64(ReadOnlySpan<byte> bytes)
    {
        System.Buffers.Text.Base64.EncodeToUtf8(bytes, Take((bytes.Length + 2) / 3 * 4), out _, out _);
        return this;
    }

    private Span<byte> Take(int count)
    {
        if (Length + count > _bytes.Length)
        {
            Array.Resize(ref _bytes, Math.Max(2 * _bytes.Length, Length + count));
        }

        Length += count;
        return _bytes.AsSpan(Length - count, count);
    }
}
