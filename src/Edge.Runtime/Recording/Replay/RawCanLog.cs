using Edge.Drivers.Can;
using Edge.Drivers.Files;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;

namespace Edge.Runtime.Recording;

/// <summary>A CAN log, with its buses matched to the profile's.</summary>
internal sealed class RawCanLog : RawLog
{
    // Some seconds of two busy buses. They are held back until the buses are known, since a pipe cannot be read twice.
    private const int SampledFrames = 10_000;

    private readonly CanLog _log;
    private readonly BusMatching _buses;
    private readonly Queue<(string Bus, long TimeNs, byte[] Packed)> _sampled = [];
    private readonly byte[] _packed = new byte[CanFrame.MaxPacked];

    public RawCanLog(string path, LoopSetup setup)
        : base(path)
    {
        (_log, _buses) = (CanLog.Open(path), new BusMatching(setup.Vehicle, setup.Settings.Board.CanInterfaces));
        if (!_log.IsTimed)
        {
            _log.Dispose();
            throw new InputException(path, "has no time stamps; record it with candump -l, or -t a");
        }

        while (_sampled.Count < SampledFrames && _log.TryRead(out var entry))
        {
            _buses.Sample(entry.Bus, entry.Frame);
            _sampled.Enqueue((entry.Bus, entry.TimeNs, entry.Frame.Pack(_packed).ToArray()));
        }

        _buses.Recognise();
    }

    public override IEnumerable<string> Remarks =>
    [
        .. _log.Skipped == 0 ? (string[])[] : [$"skipped {_log.Skipped} damaged line(s), first {_log.FirstProblem}"],
        .. _buses.Remarks.Select(remark => $"{Path}: {remark}"),
    ];

    public override bool TryRead(out Packet packet)
    {
        if (_sampled.TryDequeue(out var held))
        {
            packet = new Packet(Port.Can, _buses.ChannelOf(held.Bus), held.TimeNs, held.Packed);
            return true;
        }

        var found = _log.TryRead(out var entry);
        packet = found ? new Packet(Port.Can, _buses.ChannelOf(entry.Bus), entry.TimeNs, entry.Frame.Pack(_packed)) : default;
        return found;
    }

    public override void Dispose() => _log.Dispose();
}
