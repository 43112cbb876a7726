using System.IO.Hashing;
using ZstdSharp;

namespace Edge.Runtime.Recording;

/// <summary>A topic as MCAP describes it.</summary>
internal sealed record McapChannel(string Topic, string Encoding, string SchemaName, string SchemaEncoding, byte[] Schema);

/// <summary>
/// Writes MCAP files, one after another, with the same channels and buffers. Every chunk repeats its channels' records, so
/// that it can be read whatever happened to the rest. The summary is for viewers that seek; Edge itself never needs it.
/// </summary>
internal sealed class McapWriter : IDisposable
{
    private readonly Compressor _zstd = new(level: 3);
    private readonly RecordBuilder _schemas = new(), _chunk = new(), _out = new(), _list = new();
    private readonly RecordBuilder _chunkIndexes = new(), _attachmentIndexes = new(), _metadataIndexes = new();
    private readonly ChannelState[] _channels;
    private byte[] _compressed = [];
    private Stream _file = Stream.Null;
    private long _position;
    private int _chunks, _attachments, _metadata;
    private TimeRange _chunkTimes = TimeRange.Empty, _fileTimes = TimeRange.Empty;

    public McapWriter(IEnumerable<McapChannel> channels) => _channels = [.. channels.Select((channel, index) =>
    {
        var id = index + 1;
        _schemas.Begin(Opcode.Schema).U16(id).Text(channel.SchemaName).Text(channel.SchemaEncoding).Sized(channel.Schema).End();
        return new ChannelState(
            id,
            new RecordBuilder().Begin(Opcode.Channel).U16(id).U16(id).Text(channel.Topic).Text(channel.Encoding).U32(0).End());
    })];

    /// <summary>Starts a file, and forgets an unfinished one.</summary>
    public void Begin(Stream file, string library)
    {
        (_file, _position, _chunks, _attachments, _metadata, _fileTimes) = (file, 0, 0, 0, 0, TimeRange.Empty);
        _chunkIndexes.Clear();
        _attachmentIndexes.Clear();
        _metadataIndexes.Clear();
        ClearChunk();
        _out.Clear().Raw(McapFormat.Magic).Begin(Opcode.Header).Text("").Text(library).End().Raw(_schemas.Bytes);
        foreach (var channel in _channels)
        {
            channel.Count = 0;
            _out.Raw(channel.Record.Bytes);
        }
    }

    public void AddMetadata(string name, IEnumerable<KeyValuePair<string, string>> pairs)
    {
        _list.Clear();
        foreach (var (key, value) in pairs)
        {
            _list.Text(key).Text(value);
        }

        var start = Offset;
        _out.Begin(Opcode.Metadata).Text(name).Sized(_list.Bytes).End();
        _metadataIndexes.Begin(Opcode.MetadataIndex).U64(start).U64(Offset - start).Text(name).End();
        _metadata++;
    }

    public void AddAttachment(string name, string mediaType, ReadOnlySpan<byte> data)
    {
        var start = Offset;
        _list.Clear().U64(0).U64(0).Text(name).Text(mediaType).U64(data.Length).Raw(data);
        _out.Begin(Opcode.Attachment).Raw(_list.Bytes).U32(Crc32.HashToUInt32(_list.Bytes)).End();
        _attachmentIndexes.Begin(Opcode.AttachmentIndex)
            .U64(start).U64(Offset - start).U64(0).U64(0).U64(data.Length).Text(name).Text(mediaType).End();
        _attachments++;
    }

    /// <param name="channel">Its place in the list that the writer was made with.</param>
    public void AddMessage(int channel, long timeNs, ReadOnlySpan<byte> data)
    {
        var state = _channels[channel];
        timeNs = Math.Max(timeNs, 0);
        _chunk.Raw(state.Index.Length == 0 ? state.Record.Bytes : []);
        state.Index.U64(timeNs).U64(_chunk.Length);
        _chunk.Begin(Opcode.Message).U16(state.Id).U32(state.Count++).U64(timeNs).U64(timeNs).Raw(data).End();
        (_chunkTimes, _fileTimes) = (_chunkTimes.With(timeNs), _fileTimes.With(timeNs));
    }

    /// <summary>Compresses the messages since the last chunk, and hands all that is pending to the file in one write.</summary>
    public void CloseChunk()
    {
        if (_chunk.Length > 0)
        {
            AppendChunk();
        }

        _file.Write(_out.Bytes);
        _position += _out.Length;
        _out.Clear();
    }

    public void End()
    {
        CloseChunk();
        _out.Begin(Opcode.DataEnd).U32(0).End();
        var summaryStart = Offset;
        _out.Raw(_schemas.Bytes);
        _list.Clear();
        foreach (var channel in _channels)
        {
            _out.Raw(channel.Record.Bytes);
            _list.U16(channel.Id).U64(channel.Count);
        }

        _out.Begin(Opcode.Statistics).U64(_channels.Sum(channel => channel.Count)).U16(_channels.Length).U32(_channels.Length)
            .U32(_attachments).U32(_metadata).U32(_chunks)
            .U64(Math.Min(_fileTimes.First, _fileTimes.Last)).U64(_fileTimes.Last).Sized(_list.Bytes).End()
            .Raw(_chunkIndexes.Bytes).Raw(_attachmentIndexes.Bytes).Raw(_metadataIndexes.Bytes)
            .Begin(Opcode.Footer).U64(summaryStart).U64(0).U32(0).End().Raw(McapFormat.Magic);
        CloseChunk();
    }

    public void Dispose() => _zstd.Dispose();

    private long Offset => _position + _out.Length;

    private void AppendChunk()
    {
        if (Compressor.GetCompressBound(_chunk.Length) is var bound && bound > _compressed.Length)
        {
            _compressed = new byte[2 * bound];
        }

        var (start, size) = (Offset, _zstd.Wrap(_chunk.Bytes, _compressed));
        _out.Begin(Opcode.Chunk).U64(_chunkTimes.First).U64(_chunkTimes.Last)
            .U64(_chunk.Length).U32(Crc32.HashToUInt32(_chunk.Bytes))
            .Sized("zstd"u8).U64(size).Raw(_compressed.AsSpan(0, size)).End();

        var end = Offset;
        _list.Clear();
        foreach (var channel in _channels)
        {
            if (channel.Index.Length > 0)
            {
                _list.U16(channel.Id).U64(Offset);
                _out.Begin(Opcode.MessageIndex).U16(channel.Id).Sized(channel.Index.Bytes).End();
            }
        }

        _chunkIndexes.Begin(Opcode.ChunkIndex).U64(_chunkTimes.First).U64(_chunkTimes.Last).U64(start).U64(end - start)
            .Sized(_list.Bytes).U64(Offset - end).Sized("zstd"u8).U64(size).U64(_chunk.Length).End();
        _chunks++;
        ClearChunk();
    }

    private void ClearChunk()
    {
        _chunk.Clear();
        _chunkTimes = TimeRange.Empty;
        foreach (var channel in _channels)
        {
            channel.Index.Clear();
        }
    }

    private sealed record ChannelState(int Id, RecordBuilder Record)
    {
        public RecordBuilder Index { get; } = new();

        public long Count { get; set; }
    }

    private readonly record struct TimeRange(long First, long Last)
    {
        public static TimeRange Empty => new(long.MaxValue, 0);

        public TimeRange With(long time) => new(Math.Min(First, time), Math.Max(Last, time));
    }
}
