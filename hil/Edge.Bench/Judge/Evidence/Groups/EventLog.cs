using Edge.Bench.Simulation;
using Edge.Drivers.Files;
using Edge.Runtime.Recording;

namespace Edge.Bench.Evidence;

/// <summary>A CAN log in which many events follow one another, held in memory so that each can be played alone.</summary>
internal sealed class EventLog
{
    private readonly List<TimedFrame> _frames = [];
    private readonly string _path;

    public EventLog(string path, BoxPlan box, Action<string> remark)
    {
        _path = path;
        using var log = new RawCanLog(path, box.NewSetup(default));
        List<TimedFrame> frames = [];
        while (log.TryRead(out var packet))
        {
            frames.Add(new TimedFrame(packet.TimeNs, packet.Channel, packet.Bytes.ToArray()));
        }

        _frames.AddRange(frames.OrderBy(frame => frame.TimeNs));
        log.Remarks.ToList().ForEach(remark);
    }

    /// <summary>The frames between two times of the log's clock. There must be some.</summary>
    public List<TimedFrame> Between(double from, double until)
    {
        var (first, end) = (CountBefore(from), CountBefore(until));
        return end > first
            ? _frames[first..end]
            : throw new InputException(_path, $"has no frame from {from} to {until} s; is it the log of the events beside it?");
    }

    private int CountBefore(double time)
    {
        var neverEqual = Comparer<TimedFrame>.Create((frame, _) => frame.TimeNs * 1e-9 < time ? -1 : 1);
        return ~_frames.BinarySearch(default, neverEqual);
    }
}
