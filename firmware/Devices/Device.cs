using Edge.Drivers.Linux;
using Edge.Firmware.Running;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Perception;
using Edge.Runtime.Recording;

namespace Edge.Firmware.Devices;

/// <summary>
/// A device with a thread of its own and a ring to the loop. The thread opens it, reads it until it fails, and opens it again
/// for ever, with back-off.
/// </summary>
internal abstract class Device(string name, Sensor sensor, int ringBytes) : IDisposable
{
    /// <summary>How long a read may wait before it looks whether the box is stopping.</summary>
    protected const int PollMs = 100;

    private const int FirstRetryMs = 100, LongestRetryMs = 2000;

    private readonly PacketRing _ring = new(ringBytes);
    private readonly DeviceReporter _reporter = new(sensor);
    private readonly CancellationTokenSource _stop = new();
    private Journal? _journal;
    private Thread? _thread;
    private volatile string? _problem;
    private long _lost;

    public string Name => name;

    public Sensor Sensor => sensor;

    /// <summary>Why it last failed, with advice; null while it is open, and before the first try has ended.</summary>
    public string? Problem => _problem;

    /// <summary>Null where nothing is recorded.</summary>
    protected FieldRecorder? Recorder { get; private set; }

    /// <param name="journal">Null to log nothing.</param>
    public void Start(Journal? journal, FieldRecorder? recorder)
    {
        (_journal, Recorder) = (journal, recorder);
        _thread = new Thread(Work) { Name = name, IsBackground = true };
        _thread.Start();
    }

    /// <summary>The loop's thread, before a step.</summary>
    public virtual void Collect(PacketBatch inputs)
    {
        _reporter.Report(inputs, _problem is null, Volatile.Read(ref _lost) + _ring.Dropped);
        _ring.DrainInto(inputs);
    }

    /// <summary>The loop's thread, after a step. It must not wait or allocate.</summary>
    public virtual void Deliver(CycleOutputs outputs)
    {
    }

    public void Stop() => _stop.Cancel();

    public void Dispose()
    {
        Stop();
        if (_thread?.Join(TimeSpan.FromSeconds(2)) != false)
        {
            _stop.Dispose();
        }
    }

    /// <summary>
    /// Opens the device, calls <see cref="Opened"/>, and reads until it is stopped. Throws where the device fails.
    /// </summary>
    protected abstract void Serve(CancellationToken stop);

    protected void Opened()
    {
        if (_problem is not null)
        {
            _journal?.Write($"{name}: works again");
        }

        _problem = null;
    }

    protected void Put(in Packet packet) => _ring.TryWrite(packet);

    /// <summary>Counts what the device itself dropped. For any thread.</summary>
    protected void Lose(long count) => Interlocked.Add(ref _lost, count);

    private void Work()
    {
        var stop = _stop.Token;
        for (var retryMs = FirstRetryMs; !stop.IsCancellationRequested; retryMs = Math.Min(2 * retryMs, LongestRetryMs))
        {
            var startNs = MonotonicClock.NowNs;
            try
            {
                Serve(stop);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or OperationCanceledException)
            {
                if (!stop.IsCancellationRequested)
                {
                    _problem = error.Message;
                    _journal?.Write(error.Message);
                }
            }

            retryMs = MonotonicClock.NowNs - startNs > LongestRetryMs * 1_000_000L ? FirstRetryMs : retryMs;
            stop.WaitHandle.WaitOne(retryMs);
        }
    }
}
