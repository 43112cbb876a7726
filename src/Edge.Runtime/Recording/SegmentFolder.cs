using Edge.Drivers.Linux;
using Edge.Runtime.Cycle;

namespace Edge.Runtime.Recording;

/// <summary>
/// The segments on the disk. They are named by a counter, since a box without a clock battery repeats its time after a
/// power cut. To keep the quota the oldest go first, and those marked as kept only when no other is left.
/// </summary>
internal sealed class SegmentFolder
{
    private const string Plain = ".mcap", Kept = ".keep.mcap";
    private const int Digits = 8;

    private readonly RecordingSettings _settings;
    private readonly List<Segment> _segments;

    public SegmentFolder(RecordingSettings settings)
    {
        _settings = settings;
        var files = Directory.CreateDirectory(settings.Folder).EnumerateFiles();
        _segments = [.. files.Select(Segment.Of).OfType<Segment>().OrderBy(segment => segment.Number)];
    }

    public static bool IsSegment(string name) =>
        name.Length > Digits && name[Digits..] is Plain or Kept && name[..Digits].All(char.IsAsciiDigit);

    /// <summary>Makes room, and creates the next segment.</summary>
    public FileStream CreateNext()
    {
        var next = new Segment(_segments.Count == 0 ? 1 : _segments[^1].Number + 1);

        // A full disk leaves empty files, which must not pile up.
        if (_segments is [.., { Size: 0 } empty])
        {
            File.Delete(PathOf(next = empty));
            _segments.RemoveAt(_segments.Count - 1);
        }

        MakeRoom(wanted: 0);
        var file = new FileStream(PathOf(next), FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
        _segments.Add(next);
        Folder.Sync(_settings.Folder);
        return file;
    }

    /// <summary>Notes the newest segment's size, and makes room for as much again as it grew.</summary>
    public void Grew(long size)
    {
        var growth = size - _segments[^1].Size;
        _segments[^1].Size = size;
        MakeRoom(growth);
    }

    /// <summary>Marks the newest segments as holding an alert or a bookmark, or what led to it.</summary>
    public void Keep(int count)
    {
        foreach (var segment in _segments.TakeLast(count).Where(segment => !segment.IsKept && File.Exists(PathOf(segment))))
        {
            File.Move(PathOf(segment), PathOf(segment with { IsKept = true }));
            segment.IsKept = true;
        }
    }

    // The newest always stays: it is being written, or carries the counter.
    private void MakeRoom(long wanted)
    {
        var used = 0L;
        foreach (var segment in _segments)
        {
            used += segment.Size;
        }

        // Where others have filled the disk, deleting everything would not help. The fault lamp shows that.
        var lacking = _settings.Reserve + wanted - Folder.FreeBytes(_settings.Folder);
        var excess = Math.Max(used + wanted - _settings.Quota, lacking < used ? lacking : 0);
        while (excess > 0 && _segments.Count > 1)
        {
            // The last of the others may yet be wanted for what led to an alert.
            var victim = Math.Max(0, _segments.FindIndex(0, Math.Max(0, _segments.Count - 2), segment => !segment.IsKept));
            File.Delete(PathOf(_segments[victim]));
            excess -= _segments[victim].Size;
            _segments.RemoveAt(victim);
        }
    }

    private string PathOf(Segment segment) =>
        Path.Combine(_settings.Folder, segment.Number.ToString($"D{Digits}") + (segment.IsKept ? Kept : Plain));

    private sealed record Segment(long Number)
    {
        public long Size { get; set; }

        public bool IsKept { get; set; }

        /// <summary>Null for a file that is not a segment. Such files are never touched.</summary>
        public static Segment? Of(FileInfo file) =>
            IsSegment(file.Name)
                ? new Segment(long.Parse(file.Name[..Digits])) { Size = file.Length, IsKept = file.Name.EndsWith(Kept) }
                : null;
    }
}
