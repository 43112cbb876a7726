using System.Buffers.Binary;
using System.Text;

namespace Edge.Runtime.Recording;

/// <summary>Reads the fields of an MCAP record. Throws <see cref="InvalidDataException"/> where one runs past its end.</summary>
internal struct RecordCursor(ReadOnlyMemory<byte> bytes)
{
    public ReadOnlyMemory<byte> Rest { get; private set; } = bytes;

    public ushort U16() => BinaryPrimitives.ReadUInt16LittleEndian(Take(sizeof(ushort)).Span);

    public uint U32() => BinaryPrimitives.ReadUInt32LittleEndian(Take(sizeof(uint)).Span);

    public long U64() => BinaryPrimitives.ReadInt64LittleEndian(Take(sizeof(long)).Span);

    public ReadOnlyMemory<byte> Sized() => Take(U32());

    public string Text() => Encoding.UTF8.GetString(Sized().Span);

    public ReadOnlyMemory<byte> Take(long count)
    {
        if (count < 0 || count > Rest.Length)
        {
            throw new InvalidDataException("a record is shorter than its fields");
        }

        var taken = Rest[..(int)count];
        Rest = Rest[(int)count..];
        return taken;
    }

    public readonly void ExpectEnd()
    {
        if (!Rest.IsEmpty)
        {
            throw new InvalidDataException("a record is longer than its fields");
        }
    }
}
