namespace Edge.Runtime.Recording;

/// <summary>The kinds of record in an MCAP file. Each record is its opcode, a 64-bit length and that many bytes.</summary>
internal enum Opcode : byte
{
    Header = 1,
    Footer = 2,
    Schema = 3,
    Channel = 4,
    Message = 5,
    Chunk = 6,
    MessageIndex = 7,
    ChunkIndex = 8,
    Attachment = 9,
    AttachmentIndex = 10,
    Statistics = 11,
    Metadata = 12,
    MetadataIndex = 13,
    SummaryOffset = 14,
    DataEnd = 15,
}

internal static class McapFormat
{
    public const int RecordHeader = 9;

    public static ReadOnlySpan<byte> Magic =>
        [0x89, (byte)'M', (byte)'C', (byte)'A', (byte)'P', (byte)'0', (byte)'\r', (byte)'\n'];
}
