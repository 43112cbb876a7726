using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Edge.Algorithms;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;

namespace Edge.Runtime.Recording;

/// <summary>One cycle on its way from the loop to a file.</summary>
internal readonly ref struct CycleEntry(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public static int HeadSize => Unsafe.SizeOf<EntryHead>();

    public EntryHead Head { get; } = MemoryMarshal.Read<EntryHead>(bytes);

    /// <summary>An encoded <see cref="CycleRecord"/>.</summary>
    public ReadOnlySpan<byte> Record => _bytes.Slice(HeadSize, Head.RecordLength);

    public RowBuffer.Enumerator GetEnumerator() => new(_bytes[(HeadSize + Head.RecordLength)..]);
}

/// <param name="UtcOffsetNs">0 where UTC is not known.</param>
/// <param name="CanBegin">Whether a replay can begin here: it is the first cycle, or has the loop's state.</param>
internal readonly record struct EntryHead(long TimeNs, long UtcOffsetNs, int RecordLength, bool CanBegin, bool IsNoteworthy);

/// <summary>Packs each cycle for the recorder, and once a minute the loop's state with it. It allocates nothing.</summary>
internal sealed class CycleEncoder(Loop loop)
{
    /// <summary>Bytes. Only what is used of it becomes resident.</summary>
    public const int StateCapacity = 2 << 20;

    private const long StatePeriodNs = 60_000_000_000, ClockStepNs = 1_000_000_000;

    private readonly StateTransfer _state = new(new byte[StateCapacity], restoring: false);
    private readonly byte[] _entry = new byte[StateCapacity + 2 * PacketBatch.InputCapacity];
    private long _stateTimeNs, _stateOffsetNs;

    /// <summary>Call after each step. The result is valid until the next call.</summary>
    public ReadOnlySpan<byte> Encode(PacketBatch inputs, long cpuNs)
    {
        var (outputs, offsetNs) = (loop.Outputs, loop.World.UtcOffsetNs ?? 0);
        var record = new CycleRecord
        {
            Number = loop.World.Cycle,
            TimeNs = inputs.TimeNs,
            CpuNs = cpuNs,
            Lamps = outputs.Lamps,
            Digest = outputs.Rows.Digest,
            Inputs = inputs.Memory,
            Sent = outputs.Packets.Memory,
            State = _state.Memory,
        };
        var head = new EntryHead(
            inputs.TimeNs,
            offsetNs,
            record.Encode(_entry.AsSpan(CycleEntry.HeadSize)).Length,
            record.Number == 0 || !record.State.IsEmpty,
            outputs.IsNoteworthy);
        MemoryMarshal.Write(_entry, head);
        outputs.Rows.Bytes.CopyTo(_entry.AsSpan(CycleEntry.HeadSize + head.RecordLength));

        // A segment begins wherever the state is stored, and so never holds a step of the clock.
        (_stateTimeNs, _stateOffsetNs) = head.CanBegin ? (inputs.TimeNs, offsetNs) : (_stateTimeNs, _stateOffsetNs);
        _state.Rewind();
        if (inputs.TimeNs + Cadence.PeriodNs - _stateTimeNs >= StatePeriodNs || Math.Abs(offsetNs - _stateOffsetNs) > ClockStepNs)
        {
            KeepState();
        }

        return _entry.AsSpan(0, CycleEntry.HeadSize + head.RecordLength + outputs.Rows.Bytes.Length);
    }

    /// <summary>Stores the present state with the next cycle, so that a replay can begin there.</summary>
    public void KeepState()
    {
        _state.Rewind();
        loop.Transfer(_state);
    }
}
