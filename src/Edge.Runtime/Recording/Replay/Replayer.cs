using Edge.Algorithms;
using Edge.Drivers.Files;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;

namespace Edge.Runtime.Recording;

/// <summary>What a replay gives its cycles to.</summary>
internal interface IReplayOutput
{
    /// <summary>The next cycle does not follow on the last: the loop is new, or its state was restored.</summary>
    void Begin(Loop loop);

    /// <summary>Runs one cycle.</summary>
    void Step(PacketBatch inputs);

    /// <param name="json">A row of the `camera` topic.</param>
    void AddPicture(long timeNs, ReadOnlySpan<byte> json);
}

/// <summary>
/// Runs a recorded drive through the loop again. Where cycles are missing, as at the start of a drive whose first segments
/// were deleted, it takes up the loop's state from the next cycle that has one.
/// </summary>
/// <param name="overrides">What the user chose in place of the recorded setup.</param>
internal sealed class Replayer(Drive drive, SetupChoice overrides, IReplayOutput output)
{
    private readonly PacketBatch _inputs = new();
    private readonly HashSet<string> _remarks = [];
    private readonly OrderedDictionary<string, string> _firstFileOfOtherVersions = [];
    private Loop? _loop;
    private RecordingHeader? _header;
    private long _expected = -1, _unchecked;
    private bool _sameSetup, _sameState;

    public CycleCheck Check { get; } = new();

    /// <summary>The replay ends where this becomes false.</summary>
    public Func<bool> Wanted { get; init; } = () => true;

    /// <summary>Why the drive is not verified; null where it is.</summary>
    public string? Failure => Check.Difference
        ?? OtherVersions()
        ?? (Check.Compared == 0 ? "no cycle could be compared"
            : _unchecked > 0 ? $"{Check.Compared} cycles are the same, but {_unchecked} could not be compared"
            : null);

    public IEnumerable<string> Remarks => _unchecked == 0 || !_sameSetup
        ? _remarks
        : [.. _remarks, $"{_unchecked} cycles after a loss were run without the loop's state, and cannot be verified"];

    /// <param name="verify">Whether to compare, and to stop at the first difference.</param>
    public void Run(bool verify)
    {
        foreach (var file in drive.Files().Where(file => file.Header is not null || drive.Header is null || Skip(file)))
        {
            foreach (var message in drive.Messages(file).TakeWhile(_ => Check.Difference is null && Wanted()))
            {
                if (message.Topic == CycleRecord.Topic)
                {
                    Check.End();
                    Step(file, CycleRecord.Parse(message.Data), verify);
                }
                else if (message.Topic == RecordingWriter.PictureTopic)
                {
                    output.AddPicture(message.TimeNs, message.Data.Span);
                }
                else
                {
                    Check.Compare(message);
                }
            }

            Check.End();
            if (Check.Difference is not null)
            {
                return;
            }
        }
    }

    private string? OtherVersions()
    {
        var needs = _firstFileOfOtherVersions.Select(first => $"{first.Value} needs Edge {first.Key}, which recorded it");
        var rest = Check.Compared > 0 ? $" The {Check.Compared} compared cycles of this version are the same." : "";
        return _firstFileOfOtherVersions.Count == 0
            ? null
            : $"{string.Join("; ", needs)}. This is Edge {RecordingHeader.ThisVersion}; "
                + $"verify with that version, or replay without --verify.{rest}";
    }

    private bool Skip(RecordingFile file)
    {
        _remarks.Add($"{file.Path}: has lost its header, and was not replayed");
        return false;
    }

    private void Step(RecordingFile file, in CycleRecord record, bool verify)
    {
        if (Check.Difference is not null)
        {
            return;
        }

        var follows = record.Number == _expected
            && (record.State.IsEmpty || (file.Header!.Matches(_header!) && record.TimeNs > _inputs.TimeNs));
        _sameState &= follows;
        if (_loop is null || record.Number == 0 || (!record.State.IsEmpty && (!follows || (_sameSetup && !_sameState))))
        {
            _loop = Restart(file, record);
            output.Begin(_loop);
        }

        _expected = record.Number + 1;
        _inputs.Load(record.TimeNs, record.Inputs.Span);
        output.Step(_inputs);
        _unchecked += _sameState ? 0 : 1;

        // Another version may agree by chance, which proves nothing of the code that made the recording.
        if (_header!.EdgeVersion != RecordingHeader.ThisVersion)
        {
            _firstFileOfOtherVersions.TryAdd(_header.EdgeVersion, file.Path);
        }
        else if (verify && _sameState)
        {
            Check.Begin(_loop, record);
        }
    }

    private Loop Restart(RecordingFile file, in CycleRecord record)
    {
        var loop = new Loop(file.OpenSetup(overrides));
        _header = file.Header!;
        _sameSetup = RecordingHeader.Of(loop).Matches(_header);
        _sameState = record.Number == 0 || (_sameSetup && !record.State.IsEmpty);
        if (!_sameSetup)
        {
            _remarks.Add($"the recording was made by Edge {_header.EdgeVersion} with other settings, models or code, "
                + "so the results may differ");
        }

        if (_sameState && record.Number > 0)
        {
            try
            {
                loop.Transfer(new StateTransfer(record.State.ToArray(), restoring: true));
            }
            catch (Exception error) when (error is InvalidDataException or ArgumentOutOfRangeException)
            {
                throw new InputException(
                    file.Path, "holds a state that does not fit this Edge; replay it with the one that made it");
            }
        }

        return loop;
    }
}
