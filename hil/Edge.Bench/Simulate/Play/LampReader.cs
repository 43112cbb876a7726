using System.Text.Json;
using Edge.Bench.Scenarios;
using Edge.Bench.Simulation;
using Edge.Drivers.Hmi;

namespace Edge.Bench.Play;

/// <summary>Tells alerts from a box's lamps, as its driver would: a level and a side, but no kind.</summary>
internal sealed class LampReader
{
    private const Lamps Leds = Lamps.Left | Lamps.Centre | Lamps.Right;

    // Longer than the dark part of any pattern, and than two winks of the status lamp, s.
    private const double Pause = 0.7, LongestStill = 2.5;

    private double _sounded = double.NegativeInfinity, _lit = double.NegativeInfinity, _statusChanged, _still;
    private Lamps? _last;

    /// <summary>Silence proves nothing unless the box ran all the while.</summary>
    public Finding Alive =>
        new(_still <= LongestStill, "the status lamp to wink each second", $"it unchanged for {_still:0.0} s");

    /// <summary>The onsets in one reading, as rows of the `alert` topic.</summary>
    public List<JsonElement> See(Lamps lamps, double time)
    {
        var changed = lamps ^ (_last ?? lamps);
        var side = lamps.HasFlag(Lamps.Left) ? "\"left\"" : lamps.HasFlag(Lamps.Right) ? "\"right\"" : "null";
        List<JsonElement> rows = [];
        if (lamps.HasFlag(Lamps.Buzzer) && time - _sounded > Pause)
        {
            rows.Add(Row(Onset.UnknownKind, "warning", side, "the buzzer sounds"));
        }
        else if ((lamps & Leds) != 0 && time - Math.Max(_lit, _sounded) > Pause)
        {
            rows.Add(Row(Onset.UnknownKind, "notice", side, "an LED lights"));
        }

        if ((lamps & changed).HasFlag(Lamps.Fault))
        {
            rows.Add(Row("fault", "notice", "null", "the fault lamp lights"));
        }

        _sounded = lamps.HasFlag(Lamps.Buzzer) ? time : _sounded;
        _lit = (lamps & Leds) != 0 ? time : _lit;
        _still = Math.Max(_still, time - _statusChanged);
        _statusChanged = changed.HasFlag(Lamps.Status) ? time : _statusChanged;
        _last = lamps;
        return rows;
    }

    private static JsonElement Row(string kind, string level, string side, string cause) =>
        JsonElement.Parse(
            $$$"""{"kind":"{{{kind}}}","level":"{{{level}}}","side":{{{side}}},"cause":"{{{cause}}}","values":{}}""");
}
