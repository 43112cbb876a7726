using System.Runtime.InteropServices;
using Edge.Drivers.Can;
using Edge.Drivers.Files;
using Edge.Drivers.Linux;

namespace Edge.Bench.Play;

/// <summary>
/// A CAN interface that the bench sends on. It is the only code in Edge that sends a frame, and is not part of the box.
/// </summary>
/// <remarks>
/// The sending socket hears every node but itself. A second socket also hears the bench, but only once the controller has
/// seen a frame acknowledged.
/// </remarks>
internal sealed class BenchBus(string name, FileDescriptor sender, FileDescriptor listener) : IDisposable
{
    private const long PatienceNs = 1_000_000_000, FrameNs = 250_000;

    private readonly CanSocket _others = new(name, sender), _all = new(name, listener);
    private long _acknowledged, _progressNs;

    public string Name => name;

    public long Sent { get; private set; }

    public static BenchBus Open(string name) => new(name, CanInterface.Bind(name), CanInterface.Bind(name));

    public void Send(in CanFrame frame)
    {
        Span<byte> raw = stackalloc byte[frame.Flags.HasFlag(CanFrameFlags.Fd) ? CanInterface.FdSize : CanInterface.ClassicSize];
        MemoryMarshal.Write(raw, frame.Id | (frame.IsExtended ? CanInterface.ExtendedBit : 0));
        raw[4] = (byte)frame.Data.Length;
        frame.Data.CopyTo(raw[CanInterface.DataOffset..]);
        _progressNs = _acknowledged == Sent ? MonotonicClock.NowNs : _progressNs;

        // A controller queues ten frames, and poll() does not say when it has room again.
        while (Libc.Write(sender, raw, raw.Length) < 0)
        {
            if (!Libc.MayRetry && Libc.Errno != Errno.NoBufferSpace)
            {
                throw Libc.Failure(name, $"check the adapter, and `ip -details link show {name}`");
            }

            MonotonicClock.SleepUntil(MonotonicClock.NowNs + FrameNs);
            Check(waiting: true);
        }

        Sent++;
    }

    /// <summary>Throws if another node has sent, or if no frame has been acknowledged for a second.</summary>
    public void Check() => Check(waiting: false);

    public void Dispose()
    {
        _others.Dispose();
        _all.Dispose();
    }

    private static int Drain(CanSocket socket)
    {
        var frames = 0;
        for (int count; (count = socket.Receive(0)) > 0;)
        {
            for (var i = 0; i < count; i++)
            {
                frames += socket.Frame(i).IsError ? 0 : 1;
            }
        }

        return frames;
    }

    private void Check(bool waiting)
    {
        var (nowNs, heard) = (MonotonicClock.NowNs, Drain(_all));
        if (Drain(_others) > 0)
        {
            throw new InputException(
                name, "carries another node's frames, so it may be a car's bus; name a bus that only the box is on");
        }

        (_acknowledged, _progressNs) = (_acknowledged + heard, heard > 0 ? nowNs : _progressNs);
        if ((waiting || _acknowledged < Sent) && nowNs - _progressNs > PatienceNs)
        {
            throw new InputException(name, "no node acknowledges the frames, and a listen-only box never does; "
                + "on the bench set the box's interface to `listen-only off`, or add a third node");
        }
    }
}
