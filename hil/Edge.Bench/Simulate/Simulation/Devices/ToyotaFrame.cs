using System.Buffers.Binary;
using Edge.Drivers.Can;

namespace Edge.Bench.Simulation;

/// <summary>
/// Packs the eight bytes of a Toyota frame. It shares no code with the box's decoder, so that one checks the other.
/// </summary>
internal struct ToyotaFrame(uint id)
{
    private ulong _bits;

    /// <summary>A big-endian signal, placed as a DBC file places it. A value out of range saturates.</summary>
    public void Put(int startBit, int length, double value, double scale = 1, double offset = 0, bool signed = false)
    {
        var mask = (1L << length) - 1;
        var raw = (long)Math.Clamp(Math.Round((value - offset) / scale), signed ? -mask / 2 - 1 : 0, signed ? mask / 2 : mask);
        _bits |= (ulong)(raw & mask) << (56 - startBit / 8 * 8 + startBit % 8 + 1 - length);
    }

    /// <param name="checksum">Whether the last byte is the sum of the ID's bytes, the length and the other data.</param>
    public readonly void Send(Mount mount, byte bus, double delay, bool checksum = true)
    {
        Span<byte> data = stackalloc byte[8];
        BinaryPrimitives.WriteUInt64BigEndian(data, _bits);
        if (checksum)
        {
            data[7] = (byte)(id + (id >> 8) + data.Length + data[0] + data[1] + data[2] + data[3] + data[4] + data[5] + data[6]);
        }

        mount.Send(bus, new CanFrame(id, data), delay);
    }
}
