using Edge.Drivers.Files;
using Edge.Drivers.Gnss;
using Edge.Runtime.Core;

namespace Edge.Runtime.Recording;

/// <summary>
/// A receiver's bytes. They carry no time of arrival, so each stretch comes when the fix that ends it would have.
/// </summary>
internal sealed class RawGnssLog(string path, double latency) : RawLog(path)
{
    // Of a longer stretch without a fix, only the end is passed on.
    private const int LongestStretch = 32 << 10;
    private const long LongestPreamble = 16 << 20;

    // Sentences without a date are taken to come once a second.
    private const long UndatedPeriodNs = 1_000_000_000;

    private readonly Stream _stream = InputFile.OpenLog(path);
    private readonly byte[] _buffer = new byte[4 * LongestStretch];
    private GnssParser _parser;
    private int _start, _parsed, _length;
    private long _timeNs, _read, _fixes;

    public override IEnumerable<string> Remarks =>
    [
        .. _parser.Damaged == 0 ? (string[])[] : [$"{Path}: skipped {_parser.Damaged} damaged message(s)"],
        .. _fixes > 0 ? (string[])[] : [$"{Path}: has no position; did the antenna see the sky?"],
    ];

    public override bool TryRead(out Packet packet)
    {
        var found = TryParse(out var fix);
        if (!found && _parser.Messages == 0)
        {
            throw new InputException(Path, "no UBX NAV-PVT message or NMEA sentence found; name a raw log from the receiver");
        }

        _timeNs = fix.UtcNs + (long)(latency * 1e9) ?? _timeNs + UndatedPeriodNs;
        packet = new Packet(Port.Gnss, 0, _timeNs, _buffer.AsSpan(Math.Max(_start, _parsed - LongestStretch).._parsed));
        (_start, _fixes) = (_parsed, _fixes + (found ? 1 : 0));
        return found;
    }

    public override void Dispose() => _stream.Dispose();

    private bool TryParse(out GnssFix fix)
    {
        do
        {
            ReadOnlySpan<byte> rest = _buffer.AsSpan(_parsed.._length);
            var found = _parser.TryRead(ref rest, out fix);
            _parsed = _length - rest.Length;
            if (found)
            {
                return true;
            }
        }
        while (Refill());
        return _parser.Flush(out fix);
    }

    private bool Refill()
    {
        var kept = Math.Min(_length - _start, LongestStretch);
        _buffer.AsSpan(_length - kept, kept).CopyTo(_buffer);
        var count = _parser.Messages == 0 && _read > LongestPreamble ? 0 : _stream.Read(_buffer.AsSpan(kept));
        (_start, _parsed, _length, _read) = (0, kept, kept + count, _read + count);
        return count > 0;
    }
}
