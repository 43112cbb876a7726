using Edge.Algorithms.Numerics;
using Edge.Drivers.Can;
using Edge.Runtime.Core;

namespace Edge.Bench.Simulation;

internal enum FaultKind
{
    /// <summary>Packets are lost.</summary>
    Drop,

    /// <summary>Each message keeps coming, with the bytes that it last had.</summary>
    Freeze,

    /// <summary>Packets come late, and are stamped when they come.</summary>
    Delay,

    /// <summary>One bit of a packet's payload flips.</summary>
    Corrupt,
}

/// <summary>What goes wrong with a device between two times, in seconds.</summary>
internal sealed record Fault(string Device, FaultKind Kind, double From = 0, double Until = double.PositiveInfinity)
{
    /// <summary>Of the packets, the share that it hits.</summary>
    public double Share { get; init; } = 1;

    public double Delay { get; init; } = 0.3;

    public bool Covers(double time) => time >= From && time < Until;
}

/// <summary>Applies a device's faults to its packets, whatever they hold.</summary>
internal sealed class FaultInjector(Fault[] faults, SeededRandom random)
{
    private readonly Dictionary<(Port Port, byte Channel, uint Id), byte[]> _lastSound = [];
    private byte[] _damaged = [];

    /// <summary>False where the packet is lost.</summary>
    public bool Pass(double time, Port port, byte channel, scoped ref ReadOnlySpan<byte> bytes, ref double delay)
    {
        foreach (var fault in faults)
        {
            var hits = fault.Covers(time) && random.Chance(fault.Share);
            switch (fault.Kind)
            {
                case FaultKind.Drop when hits:
                    return false;
                case FaultKind.Delay when hits:
                    delay += fault.Delay;
                    break;
                case FaultKind.Corrupt when hits:
                    bytes = Corrupt(port, bytes);
                    break;
                case FaultKind.Freeze:
                    bytes = Remember(port, channel, bytes, hits);
                    break;
            }
        }

        return true;
    }

    private byte[] Remember(Port port, byte channel, ReadOnlySpan<byte> bytes, bool frozen)
    {
        var message = (port, channel, port == Port.Can && CanFrame.TryUnpack(bytes, out var frame) ? frame.Id : 0);
        if (!_lastSound.TryGetValue(message, out var last) || (!frozen && last.Length != bytes.Length))
        {
            return _lastSound[message] = bytes.ToArray();
        }

        if (!frozen)
        {
            bytes.CopyTo(last);
        }

        return last;
    }

    private byte[] Corrupt(Port port, ReadOnlySpan<byte> bytes)
    {
        _damaged = _damaged.Length == bytes.Length ? _damaged : new byte[bytes.Length];
        bytes.CopyTo(_damaged);
        var payload = port == Port.Can && CanFrame.TryUnpack(bytes, out var frame) ? frame.Data.Length : bytes.Length;
        if (payload > 0)
        {
            _damaged[^(1 + random.Index(payload))] ^= (byte)(1 << random.Index(8));
        }

        return _damaged;
    }
}
