using System.Net.Sockets;
using Edge.Drivers.Linux;
using Edge.Runtime.Core;

namespace Edge.Firmware.Running;

/// <summary>Feeds the watchdog for as long as the loop advances, and answers `edge status`.</summary>
internal sealed class Housekeeper : IDisposable
{
    private const int RoundMs = 50, FeedEvery = Cadence.CyclesPerSecond / 2;

    private readonly Thread _thread;
    private volatile bool _stopping;

    public Housekeeper(Vitals vitals, string? config, string? watchdog, Journal journal)
    {
        _thread = new Thread(() => Work(vitals, config, watchdog, journal)) { Name = "housekeeper", IsBackground = true };
        _thread.Start();
    }

    public void Dispose()
    {
        _stopping = true;
        _thread.Join(TimeSpan.FromSeconds(1));
    }

    // A box without its watchdog still warns.
    private static Watchdog OpenWatchdog(string? device, Journal journal)
    {
        try
        {
            return new Watchdog(device);
        }
        catch (IOException error)
        {
            journal.Write(error.Message);
            return new Watchdog(null);
        }
    }

    private static StatusSocket? OpenStatus(string? config, Journal journal)
    {
        try
        {
            return new StatusSocket(config);
        }
        catch (SocketException error)
        {
            journal.Write($"`edge status` will not find this box: {error.Message}");
            return null;
        }
    }

    private void Work(Vitals vitals, string? config, string? device, Journal journal)
    {
        using var watchdog = OpenWatchdog(device, journal);
        using var status = OpenStatus(config, journal);
        for (var fedAt = 1L - FeedEvery; !_stopping; Thread.Sleep(RoundMs))
        {
            if (vitals.Cycles is var cycles && cycles - fedAt >= FeedEvery)
            {
                watchdog.Feed();
                fedAt = cycles;
            }

            vitals.TakeHealth();
            status?.Answer(vitals);
        }
    }
}
