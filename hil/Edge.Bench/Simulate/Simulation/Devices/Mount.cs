using Edge.Algorithms.Numerics;
using Edge.Drivers.Can;
using Edge.Runtime.Core;

namespace Edge.Bench.Simulation;

/// <summary>Where a device sits: its vehicle, its own random numbers, and its wire to the box, with that wire's faults.</summary>
internal sealed class Mount(Vehicle vehicle, Traffic traffic, SeededRandom random, Fault[] faults)
{
    private readonly FaultInjector _faults = new([.. faults], random.Fork());

    public Vehicle Vehicle { get; } = vehicle;

    public Traffic Traffic { get; } = traffic;

    public SeededRandom Random { get; } = random;

    /// <summary>Ticks from now on, with a period in seconds.</summary>
    public Ticker Every(double period) => new(Traffic, period);

    /// <summary>For a device whose fault arises before its packets do.</summary>
    public bool Suffers(FaultKind kind) => faults.Any(fault => fault.Kind == kind && fault.Covers(Traffic.Time));

    /// <param name="delay">From this step to its arrival, s; down to -0.02 for one that came during the step.</param>
    public void Send(Port port, byte channel, ReadOnlySpan<byte> bytes, double delay = 0)
    {
        if (Vehicle.Box is { } box && _faults.Pass(Traffic.Time, port, channel, ref bytes, ref delay))
        {
            box.Harness.Post(new Packet(port, channel, Traffic.TimeNs + (long)Math.Round(delay * 1e6) * 1000, bytes));
        }
    }

    public void Send(byte bus, in CanFrame frame, double delay) =>
        Send(Port.Can, bus, frame.Pack(stackalloc byte[CanFrame.MaxPacked]), delay);
}

/// <summary>A device's own rate, which need not be a multiple of the step.</summary>
internal sealed class Ticker(Traffic traffic, double period)
{
    private readonly double _first = Math.Max(0, traffic.Time);
    private long _ticks;

    /// <summary>True once for each tick up to the present step.</summary>
    /// <param name="delay">The tick's time less the step's: zero or negative, s.</param>
    public bool Due(out double delay)
    {
        delay = _first + _ticks * period - traffic.Time;
        var due = delay <= 1e-9;
        _ticks += due ? 1 : 0;
        return due;
    }
}
