using Edge.Runtime.Core;

namespace Edge.Runtime.Recording;

/// <summary>Cuts raw logs into the loop's cycles. The loop's clock is that of the first log.</summary>
internal sealed class RawDrive : IDisposable
{
    // Logs that begin this close together share a clock.
    private const long CloseStartNs = 2_000_000_000;

    // After this long without a packet every sensor is stale, and the rest of a pause is skipped.
    private const long LongestPauseNs = 10_000_000_000;

    private readonly List<SteadyLog> _logs = [];
    private readonly List<string> _remarks = [];
    private long? _timeNs;
    private long _lastPacketNs;

    /// <param name="openers">Each opens a log from its start.</param>
    public RawDrive(IEnumerable<Func<RawLog>> openers)
    {
        Func<RawLog>? openFirst = null;
        foreach (var open in openers)
        {
            var log = new SteadyLog(open());
            if (_logs.Find(earlier => earlier.HasPacket) is not { } first)
            {
                openFirst = open;
            }
            else if (log.HasPacket
                && !(log.TimeNs < first.TimeNs ? Reaches(open, log, first.TimeNs) : Reaches(openFirst!, first, log.TimeNs)))
            {
                _remarks.Add(
                    $"{log.Path}: its clock does not overlap with that of {first.Path}, so they were aligned at their starts");
                log.MoveTo(first.TimeNs);
            }

            _logs.Add(log);
        }
    }

    /// <summary>What the user should know about the logs, as far as they have been read.</summary>
    public IEnumerable<string> Remarks => _remarks.Concat(_logs.SelectMany(log => log.Remarks));

    /// <summary>False when every log has ended.</summary>
    public bool TryFill(PacketBatch inputs)
    {
        var nextNs = long.MaxValue;
        foreach (var log in _logs)
        {
            nextNs = log.HasPacket ? Math.Min(nextNs, log.TimeNs) : nextNs;
        }

        if (nextNs == long.MaxValue)
        {
            return false;
        }

        _timeNs = _timeNs is { } last && last - _lastPacketNs < LongestPauseNs ? last + Cadence.PeriodNs : nextNs;
        inputs.Begin(_timeNs.Value);
        foreach (var log in _logs)
        {
            for (; log.HasPacket && log.TimeNs <= inputs.TimeNs && inputs.TryAdd(log.Packet); log.Advance())
            {
                _lastPacketNs = inputs.TimeNs;
            }
        }

        return true;
    }

    public void Dispose() => _logs.ForEach(log => log.Dispose());

    // A pipe cannot be read a second time, and is taken not to reach.
    private static bool Reaches(Func<RawLog> open, SteadyLog opened, long timeNs)
    {
        if (timeNs - opened.TimeNs < CloseStartNs
            || new FileInfo(opened.Path).ResolveLinkTarget(true) is FileInfo { Exists: false })
        {
            return timeNs - opened.TimeNs < CloseStartNs;
        }

        using var log = new SteadyLog(open());
        while (log.HasPacket && log.TimeNs < timeNs)
        {
            log.Advance();
        }

        return log.HasPacket;
    }
}
