using System.Collections.Concurrent;
using Edge.Drivers.Linux;
using Edge.Runtime.Core;

namespace Edge.Firmware.Running;

/// <summary>
/// The box's alerts on standard output and its log on standard error, from where systemd takes them to the journal. Both may
/// end on a disk that is full or hangs, so a thread of its own prints them and no caller waits.
/// </summary>
internal sealed class Journal : IDisposable
{
    private const long WindowNs = 300_000_000_000;
    private const int MostInWindow = 60, RoundMs = 50;

    private readonly ByteRing _alerts = new(32 << 10);
    private readonly ConcurrentQueue<string> _lines = new();
    private readonly HashSet<string> _written = [];
    private readonly Thread _thread;
    private long _windowStartNs = MonotonicClock.NowNs;
    private int _suppressed;
    private volatile bool _stopping;

    public Journal()
    {
        _thread = new Thread(Work) { Name = "journal", IsBackground = true };
        _thread.Start();
    }

    /// <summary>The loop's thread.</summary>
    public void WriteAlert(ReadOnlySpan<byte> json) => _alerts.TryWrite(json, "\n"u8);

    /// <summary>
    /// For any thread but the loop's. A device that stays away fails again every few seconds for weeks, so a line is not
    /// repeated for a while, and a burst is cut.
    /// </summary>
    public void Write(string line)
    {
        lock (_written)
        {
            if (MonotonicClock.NowNs - _windowStartNs > WindowNs && _lines.IsEmpty)
            {
                _lines.Enqueue(_suppressed == 0 ? "" : $"edge: {_suppressed} repeated or excess lines were left out\n");
                _written.Clear();
                (_windowStartNs, _suppressed) = (MonotonicClock.NowNs, 0);
            }

            if (_written.Count < MostInWindow && _written.Add(line))
            {
                _lines.Enqueue($"edge: {line.ReplaceLineEndings(" ")}\n");
            }
            else
            {
                _suppressed++;
            }
        }
    }

    public void Dispose()
    {
        _stopping = true;
        _thread.Join(TimeSpan.FromSeconds(1));
    }

    private static void Print(Stream stream, ReadOnlySpan<byte> text)
    {
        try
        {
            stream.Write(text);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to say so, and the box must go on warning.
        }
    }

    private void Work()
    {
        using Stream output = Console.OpenStandardOutput(), log = Console.OpenStandardError();
        for (var last = false; !last; Thread.Sleep(last ? 0 : RoundMs))
        {
            last = _stopping;
            while (_lines.TryDequeue(out var line))
            {
                Print(log, System.Text.Encoding.UTF8.GetBytes(line));
            }

            for (; _alerts.TryPeek(out var alert); _alerts.Release())
            {
                Print(output, alert);
            }
        }
    }
}
