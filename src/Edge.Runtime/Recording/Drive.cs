using Edge.Drivers.Files;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;

namespace Edge.Runtime.Recording;

/// <summary>A recording: one file, or a folder of segments. It is streamed, and gives all that can be saved of it.</summary>
internal sealed class Drive : IDisposable
{
    private readonly string[] _paths;
    private readonly bool _isFolder;
    private readonly OrderedDictionary<string, bool> _problems = [];
    private readonly RecordingFile _first;

    private Drive(string path)
    {
        _isFolder = Directory.Exists(path);
        _paths = _isFolder ? [.. Directory.EnumerateFiles(path, "*.mcap").Order(StringComparer.Ordinal)] : [path];
        var first = Files().Where(file => file.Header is not null).Select(file => file.Path).FirstOrDefault()
            ?? Files().Select(file => file.Path).FirstOrDefault()
            ?? throw new InputException(path, "holds no recording; name a folder of .mcap segments, or one file");
        _first = new RecordingFile(first, Report);
    }

    public RecordingHeader? Header => _first.Header;

    public IEnumerable<string> Topics => _first.Schemas.Keys;

    /// <summary>What was lost, as far as the drive has been read.</summary>
    public IReadOnlyList<string> Problems => _problems.Keys;

    public static Drive Open(string fileOrFolder) => new(fileOrFolder);

    /// <summary>Null where the recording does not describe the topic.</summary>
    public Field[]? FieldsOf(string topic) => TopicSchema.FieldsOf(_first.Schemas.GetValueOrDefault(topic, []));

    public LoopSetup OpenSetup() => _first.OpenSetup();

    public IEnumerable<Message> Read(params string[] topics) =>
        Files().SelectMany(Messages).Where(message => Array.IndexOf(topics, message.Topic) >= 0);

    /// <summary>Each is open until the next is asked for.</summary>
    public IEnumerable<RecordingFile> Files()
    {
        foreach (var path in _paths)
        {
            using var file = TryOpen(path);
            if (file is not null)
            {
                yield return file;
            }
        }
    }

    /// <summary>A file's messages. It notes the cycles that are missing between them.</summary>
    public IEnumerable<Message> Messages(RecordingFile file)
    {
        var expected = -1L;
        foreach (var message in file.Messages())
        {
            if (message.Topic == CycleRecord.Topic && CycleRecord.Parse(message.Data).Number is var number)
            {
                if (expected >= 0 && number > expected)
                {
                    var (seconds, before) = ((number - expected) * Cadence.Period, message.TimeNs * 1e-9);
                    Report($"{file.Path}: cycles {expected} to {number - 1} are lost, "
                        + $"the {seconds:F2} s before t = {before:F2}");
                }

                expected = number + 1;
            }

            yield return message;
        }
    }

    public void Dispose() => _first.Dispose();

    private void Report(string problem) => _problems.TryAdd(problem, true);

    private RecordingFile? TryOpen(string path)
    {
        try
        {
            return new RecordingFile(path, Report);
        }
        catch (InputException error) when (_isFolder)
        {
            Report($"{error.Message} (left out)");
            return null;
        }
    }
}
