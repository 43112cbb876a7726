using System.Text;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;

namespace Edge.Runtime.Recording;

/// <summary>
/// Compares all that a replayed cycle gave with what was recorded: rows, lamps, packets and the unrounded numbers.
/// </summary>
internal sealed class CycleCheck
{
    private Loop? _loop;
    private int _rowsSeen;
    private string? _hiddenDifference;

    public long Compared { get; private set; }

    /// <summary>The first one; null while there is none.</summary>
    public string? Difference { get; private set; }

    /// <summary>Call after the step, and then give it that cycle's recorded rows.</summary>
    public void Begin(Loop loop, in CycleRecord recorded)
    {
        var outputs = loop.Outputs;
        (_loop, _rowsSeen) = (loop, 0);

        // A row that differs tells more, so these wait until the rows have been seen.
        _hiddenDifference = outputs.Lamps != recorded.Lamps ? $"the lamps were {recorded.Lamps}, and are now {outputs.Lamps}"
            : !outputs.Packets.Bytes.SequenceEqual(recorded.Sent.Span) ? "other packets are sent"
            : outputs.Rows.Digest != recorded.Digest ? "a number differs below the rounding of its row"
            : null;
    }

    public void Compare(in Message recorded)
    {
        if (_loop is null)
        {
            return;
        }

        var exists = TryNextRow(_loop, out var topic, out var json);
        if (!exists || topic != recorded.Topic || !json.SequenceEqual(recorded.Data.Span))
        {
            Differs(_loop, $"{recorded.Topic} was {Encoding.UTF8.GetString(recorded.Data.Span)}, and the replay gives "
                + (exists ? $"{topic} {Encoding.UTF8.GetString(json)}" : "no such row"));
        }
    }

    /// <summary>Call before the next step, and at the end of a file.</summary>
    public void End()
    {
        if (_loop is null)
        {
            return;
        }

        var how = TryNextRow(_loop, out var topic, out var json)
            ? $"the replay adds {topic} {Encoding.UTF8.GetString(json)}"
            : _hiddenDifference;
        if (how is not null)
        {
            Differs(_loop, how);
        }

        (_loop, Compared) = (null, Compared + 1);
    }

    private void Differs(Loop loop, string how) =>
        Difference ??= $"cycle {loop.World.Cycle} at t = {loop.World.Utc:F2} differs: {how}";

    private bool TryNextRow(Loop loop, out string topic, out ReadOnlySpan<byte> json)
    {
        var rows = new RowBuffer.Enumerator(loop.Outputs.Rows.Bytes[_rowsSeen..]);
        var exists = rows.MoveNext();
        topic = exists ? loop.Context.Topics[rows.Current.Topic].Name : "";
        json = rows.Current.Json;
        _rowsSeen += exists ? RowBuffer.Header + json.Length : 0;
        return exists;
    }
}
