using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Edge.Algorithms;

/// <summary>
/// The frame of a solved model's file: four letters, a version, the content, and an XXH3 of all that. Little-endian.
/// </summary>
/// <param name="Remake">The command that makes such a file.</param>
internal sealed record SealedFile(string Letters, int Version, string Remake)
{
    private const int HeadBytes = 8, ChecksumBytes = 8;

    public static int VersionOf(byte[] file) => BinaryPrimitives.ReadInt32LittleEndian(file.AsSpan(4));

    public byte[] Seal(Action<BinaryWriter> writeContent)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Letters.AsSpan());
        writer.Write(Version);
        writeContent(writer);
        writer.Write(XxHash3.HashToUInt64(stream.ToArray()));
        return stream.ToArray();
    }

    public BinaryReader Open(byte[] file)
    {
        if (file.Length < HeadBytes + ChecksumBytes || !System.Text.Ascii.Equals(file.AsSpan(0, 4), Letters))
        {
            throw new InvalidDataException($"is not a file that `{Remake}` made; make one with that command");
        }

        if (VersionOf(file) is var version && version > Version)
        {
            throw new InvalidDataException($"has version {version}, but this Edge reads up to {Version}; update Edge");
        }

        var end = file.Length - ChecksumBytes;
        return XxHash3.HashToUInt64(file.AsSpan(0, end)) == BinaryPrimitives.ReadUInt64LittleEndian(file.AsSpan(end))
            ? new BinaryReader(new MemoryStream(file, HeadBytes, end - HeadBytes))
            : throw new InvalidDataException($"is damaged (its checksum differs); make it again with `{Remake}`");
    }
}

internal static class SealedArrays
{
    public static void WriteArray<T>(this BinaryWriter writer, T[] items)
        where T : unmanaged
    {
        writer.Write(items.Length);
        writer.Write(MemoryMarshal.AsBytes(items.AsSpan()));
    }

    public static T[] ReadArray<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var count = reader.ReadInt32();
        if ((uint)count > (reader.BaseStream.Length - reader.BaseStream.Position) / Unsafe.SizeOf<T>())
        {
            throw new InvalidDataException("ends too early; make it again");
        }

        var items = new T[count];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }
}
