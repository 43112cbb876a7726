using System.Buffers.Binary;
using Edge.Drivers.Can;
using Edge.Drivers.V2x;
using Edge.Runtime.Core;

namespace Edge.Runtime.Recording;

/// <summary>
/// The load that the budgets are stated for: the recording of the scene load/full, which is inside the binary, and beside
/// its frames all the others that a car's buses carry.
/// </summary>
/// <param name="crowd">How many cars each one that sends CAMs stands for.</param>
internal sealed class FullLoad(int crowd = 1)
{
    // 2,000 frames a second fill half of a 500 kbit/s bus. Their IDs are none that the profile reads.
    private const int Buses = 2, FramesPerCycle = 40, FirstId = 0x700;

    // Each copy of a car drives some metres to the north-east of the last, degrees.
    private const double CopyApart = 0.00008;

    private readonly PacketBatch _batch = new();
    private readonly byte[] _bytes = new byte[V2xPacket.MaxEncoded];
    private long _cycle;

    /// <summary>Writes the recording to a new temporary file, which the caller deletes.</summary>
    public static string Unpack()
    {
        var path = Path.GetTempFileName();
        File.WriteAllBytes(path, new SetupFiles().Read(SetupFiles.Shipped + "load/full.mcap"));
        return path;
    }

    public CycleProfile Measure(int leastCycles)
    {
        var (profile, path) = (new CycleProfile(Add), Unpack());
        try
        {
            profile.Measure(path, leastCycles);
            return profile;
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>The result is valid until the next call.</summary>
    public PacketBatch Add(PacketBatch recorded)
    {
        _batch.Load(recorded.TimeNs, recorded.Bytes);
        _cycle++;
        for (var i = 0; i < Buses * FramesPerCycle; i++)
        {
            // As in real frames: a counter, values that change slowly, and a checksum.
            BinaryPrimitives.WriteInt64LittleEndian(_bytes, _cycle % 16 + (_cycle * i / 64 << 8) + ((_cycle + i) % 16 << 56));
            var frame = new CanFrame((uint)(FirstId + i / Buses), _bytes.AsSpan(0, 8));
            _batch.TryAdd((byte)(i % Buses), recorded.TimeNs - i * 250_000L, frame);
        }

        foreach (var packet in recorded)
        {
            if (crowd > 1 && packet.Port == Port.V2x && V2xPacket.Decode(packet.Bytes, out var message) == Verdict.Cam)
            {
                AddCopies(message.Cam, packet.TimeNs);
            }
        }

        return _batch;
    }

    private void AddCopies(in Cam cam, long timeNs)
    {
        for (var i = 1u; i < crowd; i++)
        {
            var apart = i * CopyApart;
            var copy = cam with { Station = cam.Station + 1000 * i, LatDeg = cam.LatDeg + apart, LonDeg = cam.LonDeg + apart };
            _batch.TryAdd(new Packet(Port.V2x, 0, timeNs, V2xPacket.Encode(copy, 0, _bytes)));
        }
    }
}
