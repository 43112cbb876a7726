using System.Text.Json;
using Edge.Runtime.Core;
using Edge.Runtime.Recording;

namespace Edge.Bench.Report;

/// <summary>Streams a recording on one clock: seconds since its first cycle. UTC would jump when the first fix comes.</summary>
internal sealed class Playback(Drive drive)
{
    // A picture is stamped when it was taken, which may be this long before or after the cycle that it follows, s.
    private const double LongestLag = 30;

    // A longer pause between two cycles is damage, s.
    private const double LongestPause = 7 * 86400;

    /// <summary>Rows that were no JSON.</summary>
    public int Unreadable { get; private set; }

    /// <summary>Called for each cycle with its time, its record, and its stamp in ns.</summary>
    public Action<double, CycleRecord, long>? OnCycle { get; init; }

    /// <param name="wanted">Whether a row at this time is worth parsing.</param>
    public IEnumerable<Row> Rows(IEnumerable<string> topics, Func<double, bool> wanted)
    {
        var (now, stampNs, last) = (0.0, 0L, default(CycleRecord?));
        foreach (var message in drive.Read([.. topics.Append(CycleRecord.Topic).Distinct()]))
        {
            if (message.Topic == CycleRecord.Topic)
            {
                var cycle = CycleRecord.Parse(message.Data);
                now += last is { } before ? Between(before, cycle) : 0;
                (stampNs, last) = (message.TimeNs, cycle);
                OnCycle?.Invoke(now, cycle, stampNs);
                continue;
            }

            var lag = (message.TimeNs - stampNs) * 1e-9;
            var time = now + (Math.Abs(lag) < LongestLag ? lag : 0);
            if (wanted(time) && TryParse(message.Data.Span) is { } json)
            {
                yield return new Row(message.Topic, time, json);
            }
        }
    }

    /// <summary>Where the box was started anew, the next trip follows at once.</summary>
    private static double Between(CycleRecord before, CycleRecord cycle) =>
        cycle.Number > before.Number && (cycle.TimeNs - before.TimeNs) * 1e-9 is > 0 and < LongestPause and var elapsed
            ? elapsed
            : Cadence.Period;

    private JsonElement? TryParse(ReadOnlySpan<byte> json)
    {
        try
        {
            return System.Text.Unicode.Utf8.IsValid(json) ? JsonElement.Parse(json) : throw new JsonException();
        }
        catch (JsonException)
        {
            Unreadable++;
            return null;
        }
    }
}
