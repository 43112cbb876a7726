using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Bench.Simulation;

/// <summary>Something on a vehicle that turns the true world into the bytes that its real counterpart would send.</summary>
internal interface IDevice
{
    /// <summary>Called every 20 ms, after all vehicles have moved.</summary>
    void Step();

    /// <summary>What the vehicle's box sent in the cycle just past.</summary>
    void Hear(PacketBatch outputs)
    {
    }
}

/// <param name="Name">Of its section in a scenario file, and in faults.</param>
/// <param name="Sensors">What the box is told that it has.</param>
internal sealed record DevicePlan(string Name, SensorSet Sensors, Func<Mount, IDevice> Fit)
{
    /// <summary>The test car's standard equipment.</summary>
    public static DevicePlan[] Rav4(ChassisModel? can = null, RadarModel? radar = null, GnssModel? gnss = null) =>
        [(can ?? new()).Plan(), (radar ?? new()).Plan(), (gnss ?? new()).Plan()];
}
