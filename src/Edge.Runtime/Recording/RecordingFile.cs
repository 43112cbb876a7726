using Edge.Drivers.Files;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using ZstdSharp;

namespace Edge.Runtime.Recording;

/// <summary>One file of a drive, to be read once from its start.</summary>
internal sealed class RecordingFile : IDisposable
{
    private const int LargestSetupFile = 64 << 20;

    private readonly McapReader _reader;
    private readonly Dictionary<string, byte[]> _attachments;
    private bool _hasMessages;

    public RecordingFile(string path, Action<string> report)
    {
        (Path, _reader) = (path, new McapReader(path, report));
        _hasMessages = _reader.Advance();

        // Edge writes its header first, but a tool that rewrites the file may put it last.
        using var whole = _hasMessages && !_reader.Metadata.ContainsKey(RecordingHeader.Name)
            ? new McapReader(path, _ => { })
            : null;
        while (whole?.Advance() == true)
        {
        }

        _attachments = (whole ?? _reader).Attachments;
        Header = (whole ?? _reader).Metadata.TryGetValue(RecordingHeader.Name, out var pairs)
            ? RecordingHeader.Parse(pairs, path)
            : null;
    }

    public string Path { get; }

    /// <summary>Null where it is lost.</summary>
    public RecordingHeader? Header { get; }

    public IReadOnlyDictionary<string, byte[]> Schemas => _reader.Schemas;

    public IEnumerable<Message> Messages()
    {
        for (; _hasMessages; _hasMessages = _reader.Advance())
        {
            for (var i = 0; i < _reader.Messages.Count; i++)
            {
                yield return _reader.Messages[i];
            }
        }
    }

    /// <summary>The setup as it was recorded, but for what <paramref name="overrides"/> names.</summary>
    public LoopSetup OpenSetup(SetupChoice? overrides = null)
    {
        var recorded = Header?.Choice ?? throw new InputException(
            Path, "has lost its header, or is not Edge's; `edge-bench export` still gives its topics");
        var files = new SetupFiles();
        using var zstd = new Decompressor();
        foreach (var (path, packed) in _attachments.Where(attachment => Header.Files.ContainsKey(attachment.Key)))
        {
            // A file that the user names is the one on the disk, even where the recording has one of that name.
            if (path != overrides?.Config && path != overrides?.Vehicle && path != overrides?.Map)
            {
                files.Provide(path, zstd.Unwrap(packed, LargestSetupFile).ToArray());
            }
        }

        if (overrides?.Map is null
            && Header.Files.Keys.FirstOrDefault(path => !path.StartsWith(SetupFiles.Shipped) && !files.Exists(path))
                is { } absent)
        {
            throw new InputException(
                Path,
                $"was made with {absent}, which is too large to be stored in it; put that file there, or name it with --map");
        }

        // Another configuration is still tried on the same car.
        return new LoopSetup(
            new SetupChoice(
                recorded.Sensors,
                overrides?.Config ?? recorded.Config,
                overrides?.Vehicle ?? recorded.Vehicle,
                overrides?.Map ?? recorded.Map),
            files);
    }

    public void Dispose() => _reader.Dispose();
}
