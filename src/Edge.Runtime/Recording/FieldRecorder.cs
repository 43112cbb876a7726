using System.Buffers.Binary;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Perception;

namespace Edge.Runtime.Recording;

/// <summary>
/// Records in the car. The loop only copies each cycle into a ring; a thread of its own does all that touches the disk, so
/// a full, slow or missing disk costs recording and never a warning.
/// </summary>
internal sealed class FieldRecorder : IDisposable
{
    // About 40 s of two busy buses.
    private const int RingBytes = 4 << 20, PictureRingBytes = 1 << 20;

    // A disk that is this far behind is reported as faulty, and a failed one is tried again this often.
    private const int MostBehind = 3 * Cadence.CyclesPerSecond, RetryEvery = 2 * Cadence.CyclesPerSecond;

    private readonly ByteRing _cycles = new(RingBytes), _pictures = new(PictureRingBytes);
    private readonly DeviceReporter _reporter = new(Sensor.Disk);
    private readonly CycleEncoder _encoder;
    private readonly SegmentWriter _segments;
    private readonly Action<string> _log;
    private readonly Thread _thread;
    private long _queued, _written, _lost, _recorded;
    private volatile bool _failed, _stopping;
    private bool _interrupted;

    public FieldRecorder(Loop loop, RecordingSettings settings, Action<string> log)
    {
        (_encoder, _segments, _log) = (new CycleEncoder(loop), new SegmentWriter(loop, settings), log);
        _thread = new Thread(Work) { Name = "recorder", IsBackground = true };
        _thread.Start();
    }

    /// <summary>The loop's thread, before a step: tells the loop of a change in the disk's health.</summary>
    public void AddReport(PacketBatch inputs) =>
        _reporter.Report(
            inputs, !_failed && !_interrupted && _queued - Volatile.Read(ref _written) < MostBehind, Volatile.Read(ref _lost));

    /// <summary>The loop's thread, after a step.</summary>
    public void Record(PacketBatch inputs, long cpuNs)
    {
        // After a cycle is lost, the next that is worth writing is one with the loop's state.
        var entry = _encoder.Encode(inputs, cpuNs);
        _interrupted = (_interrupted && !new CycleEntry(entry).Head.CanBegin) || !_cycles.TryWrite(entry);
        _queued += _interrupted ? 0 : 1;
        Interlocked.Add(ref _lost, _interrupted ? 1 : 0);
        if (++_recorded % RetryEvery == 0 && (_interrupted || _failed))
        {
            _encoder.KeepState();
        }
    }

    /// <summary>The camera's thread. A picture that finds no room is dropped.</summary>
    public void AddJpeg(long timeNs, ReadOnlySpan<byte> jpeg)
    {
        Span<byte> time = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(time, timeNs);
        _pictures.TryWrite(time, jpeg);
    }

    /// <summary>Writes what is queued and closes the segment, but does not wait long for a disk that hangs.</summary>
    public void Dispose()
    {
        _stopping = true;
        if (_thread.Join(TimeSpan.FromSeconds(5)))
        {
            _segments.Dispose();
        }
    }

    private void Work()
    {
        for (var last = false; !last; Thread.Sleep(last ? 0 : 40))
        {
            last = _stopping;
            try
            {
                Drain();
                if (last)
                {
                    _segments.Close();
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                _log($"recording: cannot write; check the disk, and [recording] folder ({error.Message})");
                _segments.Abandon();
                _failed = true;
            }
        }
    }

    private void Drain()
    {
        while (_cycles.TryPeek(out var entry))
        {
            try
            {
                // Only a chunk that has reached the disk shows that it works again.
                _failed &= !_segments.Write(new CycleEntry(entry));
                Interlocked.Add(ref _lost, _segments.IsOpen ? 0 : 1);
            }
            finally
            {
                _cycles.Release();
                Volatile.Write(ref _written, _written + 1);
            }
        }

        for (; _pictures.TryPeek(out var picture); _pictures.Release())
        {
            _segments.WritePicture(BinaryPrimitives.ReadInt64LittleEndian(picture), "jpeg", picture[sizeof(long)..]);
        }
    }
}
