using System.IO.Hashing;
using Edge.Drivers.Files;
using ZstdSharp;

namespace Edge.Runtime.Recording;

/// <param name="TimeNs">The cycle's UTC where that was known, else the loop's clock.</param>
/// <param name="Data">Valid until the next message is read.</param>
internal readonly record struct Message(string Topic, long TimeNs, ReadOnlyMemory<byte> Data);

/// <summary>
/// Streams an MCAP file from its start. Past a damaged record it searches for the next chunk, and it names every stretch
/// of bytes that it had to leave out.
/// </summary>
internal sealed class McapReader : IDisposable
{
    private const int LargestRecord = 256 << 20;

    // The name of a chunk's compression stands this far from its opcode, and is what the search looks for.
    private const int CompressionAt = McapFormat.RecordHeader + 28;

    private readonly string _path;
    private readonly FileStream _file;
    private readonly long _length;
    private readonly Action<string> _report;
    private readonly Decompressor _zstd = new();
    private readonly List<Message> _messages = [];
    private readonly Dictionary<ushort, byte[]> _schemas = [];
    private readonly Dictionary<ushort, string> _topics = [];
    private byte[] _record = new byte[1 << 16], _chunk = [];
    private long _position = McapFormat.Magic.Length;
    private bool _ended;

    public McapReader(string path, Action<string> report)
    {
        (_path, _report, _file) = (path, report, InputFile.OpenRaw(path));
        _length = _file.CanSeek ? _file.Length : -1;
        // A power cut can leave a segment empty. Any other empty file is a mistake.
        if (_length < 0 || (_length == 0 && !SegmentFolder.IsSegment(Path.GetFileName(path)))
            || (!McapFormat.Magic.StartsWith(Read(0, McapFormat.Magic.Length).Span) && FindChunk(0, within: 1 << 20) == _length))
        {
            Dispose();
            throw new InputException(
                path,
                $"is {(_length == 0 ? "empty" : "not an MCAP recording")}; name a file that Edge wrote, or a folder of them");
        }
    }

    /// <summary>Each topic's schema, as far as the file has been read.</summary>
    public Dictionary<string, byte[]> Schemas { get; } = [];

    public Dictionary<string, Dictionary<string, string>> Metadata { get; } = [];

    public Dictionary<string, byte[]> Attachments { get; } = [];

    /// <summary>Those of the last <see cref="Advance"/>.</summary>
    public IReadOnlyList<Message> Messages => _messages;

    /// <summary>Reads on to the next record that holds messages. False at the end of the file.</summary>
    public bool Advance()
    {
        _messages.Clear();
        while (_messages.Count == 0 && !_ended)
        {
            try
            {
                ReadRecord();
            }
            catch (Exception error) when (error is InvalidDataException or ZstdException)
            {
                _messages.Clear();
                SkipDamage();
            }
        }

        return _messages.Count > 0;
    }

    public void Dispose()
    {
        _file.Dispose();
        _zstd.Dispose();
    }

    private void ReadRecord()
    {
        var head = new RecordCursor(Read(_position, McapFormat.RecordHeader));
        var (opcode, length) = ((Opcode)head.Take(1).Span[0], head.U64());
        if (length < 0 || length > Math.Min(LargestRecord, _length - _position - McapFormat.RecordHeader))
        {
            throw new InvalidDataException("a record runs past the end");
        }

        Take(opcode, new RecordCursor(Read(_position + McapFormat.RecordHeader, (int)length)), inChunk: false);
        _position += McapFormat.RecordHeader + length;
    }

    private void Take(Opcode opcode, RecordCursor record, bool inChunk)
    {
        switch (opcode)
        {
            case Opcode.Message:
                var (channel, _, timeNs, _) = (record.U16(), record.U32(), record.U64(), record.U64());
                var known = _topics.GetValueOrDefault(channel) ?? throw new InvalidDataException("no such channel");
                _messages.Add(new Message(known, timeNs, record.Rest));
                return;
            case Opcode.Schema:
                var (schema, _, _) = (record.U16(), record.Text(), record.Text());
                _schemas[schema] = record.Sized().ToArray();
                break;
            case Opcode.Channel:
                var (id, itsSchema, topic, _, _) = (record.U16(), record.U16(), record.Text(), record.Sized(), record.Sized());
                (_topics[id], Schemas[topic]) = (topic, _schemas.GetValueOrDefault(itsSchema, []));
                break;
            case Opcode.Chunk when !inChunk:
                TakeChunk(ref record);
                break;
            case Opcode.Header:
                _ = (record.Sized(), record.Sized());
                break;
            case Opcode.MessageIndex:
                _ = (record.U16(), record.Sized());
                break;
            case Opcode.Metadata:
                Metadata[record.Text()] = PairsOf(new RecordCursor(record.Sized()));
                break;
            case Opcode.Attachment:
                var whole = record.Rest;
                var (_, _, name, _, data) = (record.U64(), record.U64(), record.Text(), record.Text(), record.Take(record.U64()));
                CheckCrc(whole.Span[..^record.Rest.Length], record.U32());
                Attachments[name] = data.ToArray();
                break;
            case Opcode.DataEnd:
                _ended = (record.U32(), record.Rest.IsEmpty).IsEmpty;
                break;
            default:
                throw new InvalidDataException("an unexpected record");
        }

        // A damaged length must not swallow the records that follow.
        record.ExpectEnd();
    }

    private void TakeChunk(ref RecordCursor record)
    {
        var (_, _, size, crc, compression) = (record.U64(), record.U64(), record.U64(), record.U32(), record.Text());
        var content = record.Take(record.U64());
        if (compression == "zstd" && size is >= 0 and <= LargestRecord)
        {
            _chunk = _chunk.Length < size ? new byte[size] : _chunk;
            content = _chunk.AsMemory(0, _zstd.Unwrap(content.Span, _chunk.AsSpan(0, (int)size)));
        }
        else if (compression != "")
        {
            throw compression == "lz4"
                ? new InputException(_path, "has LZ4 chunks, which Edge does not read; convert it to zstd")
                : new InvalidDataException("an unknown compression");
        }

        CheckCrc(content.Span, crc);
        for (var records = new RecordCursor(content); !records.Rest.IsEmpty;)
        {
            Take((Opcode)records.Take(1).Span[0], new RecordCursor(records.Take(records.U64())), inChunk: true);
        }
    }

    // A writer may leave a checksum at 0.
    private static void CheckCrc(ReadOnlySpan<byte> bytes, uint crc)
    {
        if (crc != 0 && crc != Crc32.HashToUInt32(bytes))
        {
            throw new InvalidDataException("a wrong checksum");
        }
    }

    private static Dictionary<string, string> PairsOf(RecordCursor list)
    {
        var pairs = new Dictionary<string, string>();
        while (!list.Rest.IsEmpty)
        {
            pairs[list.Text()] = list.Text();
        }

        return pairs;
    }

    private void SkipDamage()
    {
        var next = FindChunk(_position + 1, within: _length);
        _ended = next == _length;
        _report(!_ended ? $"{_path}: bytes {_position} to {next} are damaged, and were left out"
            : _position < _length
                ? $"{_path}: is cut off or damaged from byte {_position}; the last {_length - _position} bytes were left out"
            : $"{_path}: was never closed, as after a power cut; all that it holds was read");
        _position = next;
    }

    private long FindChunk(long from, long within)
    {
        const int Block = 1 << 16;
        ReadOnlySpan<byte> mark = [4, 0, 0, 0, (byte)'z', (byte)'s', (byte)'t', (byte)'d'];
        for (var at = from + CompressionAt; at < Math.Min(_length, from + within);)
        {
            var found = Read(at, Block).Span.IndexOf(mark);
            if (found >= 0 && (Opcode)Read(at + found - CompressionAt, 1).Span[0] == Opcode.Chunk)
            {
                return at + found - CompressionAt;
            }

            at += found >= 0 ? found + 1 : Block - mark.Length;
        }

        return _length;
    }

    private ReadOnlyMemory<byte> Read(long at, int count)
    {
        _record = _record.Length < count ? new byte[count] : _record;
        _file.Position = at;
        return _record.AsMemory(0, _file.ReadAtLeast(_record.AsSpan(0, count), count, throwOnEndOfStream: false));
    }
}
