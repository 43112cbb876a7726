using Edge.Drivers.Can;
using Edge.Drivers.Files;
using Edge.Drivers.Hmi;
using Edge.Drivers.Linux;
using Edge.Runtime.Core;

namespace Edge.Bench.Play;

/// <summary>What lies between the bench and a running box, and the clock that they share.</summary>
internal interface IWiring
{
    long NowNs { get; }

    void SleepUntil(long timeNs);

    void Send(in Packet packet);

    /// <summary>Called every step. Throws where a bus is not fit to play on.</summary>
    Lamps Look();
}

/// <summary>The real thing: SocketCAN interfaces, a serial port and GPIO inputs. It owns them.</summary>
internal sealed class Wiring(BenchBus[] buses, SerialPort? gnss, LampWires lamps) : IWiring, IDisposable
{
    private readonly byte[] _commands = new byte[1024];

    public long NowNs => MonotonicClock.NowNs;

    public void SleepUntil(long timeNs) => MonotonicClock.SleepUntil(timeNs);

    public void Send(in Packet packet)
    {
        if (packet.Port == Port.Can && packet.Channel < buses.Length && CanFrame.TryUnpack(packet.Bytes, out var frame))
        {
            buses[packet.Channel].Send(frame);
        }
        else if (packet.Port == Port.Gnss && gnss?.TryWrite(packet.Bytes) == false)
        {
            throw new InputException(gnss.Path, "takes no more bytes; see that the box reads its other end");
        }
    }

    public Lamps Look()
    {
        foreach (var bus in buses)
        {
            bus.Check();
        }

        // The simulated receiver takes no configuration.
        gnss?.Read(_commands, 0);
        return lamps.Read();
    }

    public void Dispose()
    {
        Array.ForEach(buses, bus => bus.Dispose());
        gnss?.Dispose();
        lamps.Dispose();
    }
}
