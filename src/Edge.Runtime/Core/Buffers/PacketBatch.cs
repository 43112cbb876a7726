using System.Buffers.Binary;
using Edge.Drivers.Can;

namespace Edge.Runtime.Core;

/// <summary>
/// The packets of one cycle, in the form in which they are recorded: port, channel, length (u16), age at the cycle's
/// time (i32, µs) and the bytes. The loop reads this form too, so a replay cannot see anything else than the car did.
/// </summary>
internal sealed class PacketBatch(int capacity = PacketBatch.InputCapacity)
{
    /// <summary>About 12,000 classic CAN frames: a backlog of a second on two saturated buses.</summary>
    public const int InputCapacity = 256 << 10;

    private const int Header = 8;

    private readonly byte[] _bytes = new byte[capacity];
    private int _length;

    /// <summary>The cycle's time on the monotonic clock.</summary>
    public long TimeNs { get; private set; }

    public ReadOnlySpan<byte> Bytes => _bytes.AsSpan(0, _length);

    public ReadOnlyMemory<byte> Memory => _bytes.AsMemory(0, _length);

    public void Begin(long timeNs) => (TimeNs, _length) = (timeNs, 0);

    /// <summary>False where the batch is full. The caller keeps the packet for the next cycle, or counts it.</summary>
    public bool TryAdd(in Packet packet)
    {
        var free = _bytes.AsSpan(_length);
        if (packet.Bytes.Length > Math.Min(free.Length - Header, Packet.MaxLength))
        {
            return false;
        }

        (free[0], free[1]) = ((byte)packet.Port, packet.Channel);
        BinaryPrimitives.WriteUInt16LittleEndian(free[2..], (ushort)packet.Bytes.Length);
        BinaryPrimitives.WriteInt32LittleEndian(free[4..], (int)Math.Clamp((TimeNs - packet.TimeNs) / 1000, 0, int.MaxValue));
        packet.Bytes.CopyTo(free[Header..]);
        _length += Header + packet.Bytes.Length;
        return true;
    }

    public bool TryAdd(byte bus, long timeNs, in CanFrame frame) =>
        TryAdd(new Packet(Port.Can, bus, timeNs, frame.Pack(stackalloc byte[CanFrame.MaxPacked])));

    /// <summary>Takes over the <see cref="Bytes"/> of a recorded batch.</summary>
    public void Load(long timeNs, ReadOnlySpan<byte> bytes)
    {
        (TimeNs, _length) = (timeNs, Math.Min(bytes.Length, _bytes.Length));
        bytes[.._length].CopyTo(_bytes);
    }

    public Enumerator GetEnumerator() => new(TimeNs, Bytes);

    public ref struct Enumerator(long timeNs, ReadOnlySpan<byte> bytes)
    {
        private ReadOnlySpan<byte> _rest = bytes;

        public Packet Current { get; private set; }

        public bool MoveNext()
        {
            var end = _rest.Length < Header ? int.MaxValue : Header + BinaryPrimitives.ReadUInt16LittleEndian(_rest[2..]);
            if (end > _rest.Length)
            {
                return false;
            }

            var ageUs = BinaryPrimitives.ReadInt32LittleEndian(_rest[4..]);
            Current = new Packet((Port)_rest[0], _rest[1], timeNs - ageUs * 1000L, _rest[Header..end]);
            _rest = _rest[end..];
            return true;
        }
    }
}
