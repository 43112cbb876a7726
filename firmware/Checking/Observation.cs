using Edge.Drivers.Can;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Perception;

namespace Edge.Firmware.Checking;

/// <summary>What came in on one CAN bus.</summary>
/// <param name="Used">The frames that the vehicle profile reads on this bus.</param>
/// <param name="Astray">Those that it reads on another.</param>
internal record struct BusTraffic(int Frames, int Errors, int Used, int Astray);

/// <summary>Counts what the devices deliver during a check, and what the loop makes of it.</summary>
internal sealed class Observation(VehicleProfile vehicle)
{
    private readonly int[] _packets = new int[byte.MaxValue + 1];
    private readonly long[] _heard = new long[SensorSet.Capacity];

    public int Cycles { get; private set; }

    public double Seconds { get; private set; }

    public BusTraffic[] Buses { get; } = new BusTraffic[VehicleBus.MostBuses];

    /// <summary>Of the last fix.</summary>
    public int Satellites { get; private set; }

    /// <summary>The last value of each that came.</summary>
    public SortedDictionary<Quantity, double> Readings { get; } = [];

    public int Packets(Port port) => _packets[(int)port];

    /// <summary>The good measurements.</summary>
    public long Heard(Sensor sensor) => _heard[(int)sensor];

    public void Add(PacketBatch inputs)
    {
        Cycles++;
        foreach (var packet in inputs)
        {
            _packets[(int)packet.Port]++;
            if (packet.Port == Port.Can && CanFrame.TryUnpack(packet.Bytes, out var frame))
            {
                Count(packet.Channel, frame);
            }
        }
    }

    /// <summary>Within the cycle, once its inputs are decoded.</summary>
    public void Add(World world)
    {
        Seconds = world.Time;
        Satellites = world.Readings.Gnss?.Fix.Satellites ?? Satellites;
        foreach (var sensor in Enum.GetValues<Sensor>())
        {
            _heard[(int)sensor] = world.Health.Count(sensor);
        }

        foreach (var quantity in Enum.GetValues<Quantity>())
        {
            if (world.Readings[quantity] is { } value)
            {
                Readings[quantity] = value;
            }
        }
    }

    private void Count(byte bus, in CanFrame frame)
    {
        ref var traffic = ref Buses[bus];
        if (frame.IsError)
        {
            traffic.Errors++;
            return;
        }

        traffic.Frames++;
        foreach (var known in vehicle.Buses)
        {
            if (vehicle.UseOf(known.Index, frame) is not null)
            {
                traffic.Used += known.Index == bus ? 1 : 0;
                traffic.Astray += known.Index == bus ? 0 : 1;
            }
        }
    }
}
