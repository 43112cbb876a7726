using Edge.Runtime.Core;

namespace Edge.Runtime.Recording;

/// <summary>
/// A raw log whose time never runs back. It looks one packet ahead, to tell a wrong stamp from a step of the clock.
/// </summary>
internal sealed class SteadyLog : IDisposable
{
    private const long JumpNs = 1_000_000_000;

    private readonly RawLog _log;
    private Held _current = new(), _next = new();
    private long _shiftNs;
    private int _wrongStamps, _stepsBack;

    public SteadyLog(RawLog log)
    {
        _log = log;
        _current.Fill(log);
        _next.Fill(log);
        TimeNs = _next.Exists && _next.TimeNs < _current.TimeNs - JumpNs ? _next.TimeNs : _current.TimeNs;
    }

    public string Path => _log.Path;

    public bool HasPacket => _current.Exists;

    public long TimeNs { get; private set; }

    public Packet Packet => new(_current.Port, _current.Channel, TimeNs, _current.Bytes.AsSpan(0, _current.Length));

    public IEnumerable<string> Remarks =>
    [
        .. _log.Remarks,
        .. _wrongStamps == 0 ? (string[])[] : [$"{Path}: mended {_wrongStamps} wrong time stamp(s)"],
        .. _stepsBack == 0
            ? (string[])[]
            : [$"{Path}: its clock steps back {_stepsBack} time(s), and what follows was played afterwards; "
                + "if it joins logs that ran side by side, give each by itself"],
    ];

    /// <summary>Moves the rest of the log to begin at that time.</summary>
    public void MoveTo(long timeNs) => (_shiftNs, TimeNs) = (_shiftNs + timeNs - TimeNs, timeNs);

    public void Advance()
    {
        (_current, _next) = (_next, _current);
        if (!_current.Exists)
        {
            return;
        }

        _next.Fill(_log);
        var (step, nextStep) = (_current.TimeNs + _shiftNs - TimeNs, _next.TimeNs + _shiftNs - TimeNs);
        if (Math.Abs(step) > JumpNs && _next.Exists && nextStep >= -JumpNs && (step < 0 || nextStep < step - JumpNs))
        {
            _wrongStamps++;
        }
        else if (step < -JumpNs)
        {
            _shiftNs -= step;
            _stepsBack++;
        }
        else
        {
            TimeNs += Math.Max(step, 0);
        }
    }

    public void Dispose() => _log.Dispose();

    private sealed class Held
    {
        public byte[] Bytes { get; } = new byte[Packet.MaxLength];

        public bool Exists { get; private set; }

        public Port Port { get; private set; }

        public byte Channel { get; private set; }

        public long TimeNs { get; private set; }

        public int Length { get; private set; }

        public void Fill(RawLog log)
        {
            Exists = log.TryRead(out var packet);
            (Port, Channel, TimeNs, Length) = (packet.Port, packet.Channel, packet.TimeNs, packet.Bytes.Length);
            packet.Bytes.CopyTo(Bytes);
        }
    }
}
