using System.Text;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using ZstdSharp;

namespace Edge.Runtime.Recording;

/// <summary>Writes a loop's cycles as MCAP files, with a chunk for each second of the drive.</summary>
internal sealed class RecordingWriter : IDisposable
{
    public const string PictureTopic = "camera";

    // A larger file, such as a city's map, is only named with its hash. Bytes, compressed.
    private const int LargestAttachment = 200_000;
    private const long ChunkNs = 1_000_000_000;

    private readonly McapWriter _mcap;
    private readonly KeyValuePair<string, string>[] _header;
    private readonly (string Path, byte[] Packed)[] _attachments;
    private readonly int _cycleChannel;
    private readonly RecordBuilder _picture = new();
    private long? _chunkStartNs;

    public RecordingWriter(Loop loop)
    {
        Field[] picture =
        [
            Field.Number("t", "s; UTC since 1970 where known, else the loop's clock"),
            Field.Named("timestamp", "the same, as sec and nsec"),
            Field.Text("frame_id", "camera"),
            Field.Text("format", "jpeg or png"),
            Field.Text("data", "the picture") with { IsBase64 = true },
        ];
        _cycleChannel = loop.Context.Topics.Count;
        _mcap = new McapWriter([
            .. loop.Context.Topics.Select(topic => TopicSchema.ChannelOf(topic.Name, topic.SchemaName, topic.Fields)),
            new McapChannel(CycleRecord.Topic, "protobuf", "edge.Cycle", "protobuf", CycleRecord.Descriptor()),
            TopicSchema.ChannelOf(PictureTopic, "foxglove.CompressedImage", picture),
        ]);
        _header = [.. RecordingHeader.Of(loop).ToPairs()];

        using var zstd = new Compressor();
        _attachments = [.. loop.Setup.Files.Used
            .Where(file => !file.Path.StartsWith(SetupFiles.Shipped) && file.Bytes.Length < 20 * LargestAttachment)
            .Select(file => (file.Path, Packed: zstd.Wrap(file.Bytes).ToArray()))
            .Where(file => file.Packed.Length <= LargestAttachment)];
    }

    /// <summary>What is added to the loop's clock to stamp a message.</summary>
    public long UtcOffsetNs { get; set; }

    public void Begin(Stream file)
    {
        _mcap.Begin(file, $"edge {RecordingHeader.ThisVersion}");
        _mcap.AddMetadata(RecordingHeader.Name, _header);
        foreach (var (path, packed) in _attachments)
        {
            _mcap.AddAttachment(path, "application/zstd", packed);
        }

        _chunkStartNs = null;
        _mcap.CloseChunk();
    }

    /// <summary>True where the cycle completed a chunk, which is then in the file.</summary>
    public bool Write(in CycleEntry entry)
    {
        var timeNs = entry.Head.TimeNs;
        _mcap.AddMessage(_cycleChannel, timeNs + UtcOffsetNs, entry.Record);
        foreach (var row in entry)
        {
            _mcap.AddMessage(row.Topic, timeNs + UtcOffsetNs, row.Json);
        }

        _chunkStartNs ??= timeNs;
        if (Math.Abs(timeNs + Cadence.PeriodNs - _chunkStartNs.Value) < ChunkNs)
        {
            return false;
        }

        _chunkStartNs = null;
        _mcap.CloseChunk();
        return true;
    }

    /// <param name="timeNs">On the loop's clock.</param>
    public void WritePicture(long timeNs, string format, ReadOnlySpan<byte> bytes)
    {
        var (seconds, nanoseconds) = Math.DivRem(timeNs + UtcOffsetNs, ChunkNs);
        var fields = $$"""{"t":{{seconds + nanoseconds * 1e-9:F3}},"timestamp":{"sec":{{seconds}},"nsec":{{nanoseconds}}},"""
            + $"\"frame_id\":\"camera\",\"format\":\"{format}\",\"data\":";
        _picture.Clear().Raw(Encoding.UTF8.GetBytes(fields)).Raw("\""u8).Base64(bytes).Raw("\"}"u8);
        WritePictureRow(timeNs + UtcOffsetNs, _picture.Bytes);
    }

    public void WritePictureRow(long stampNs, ReadOnlySpan<byte> json) => _mcap.AddMessage(_cycleChannel + 1, stampNs, json);

    public void End() => _mcap.End();

    public void Dispose() => _mcap.Dispose();
}
