using Edge.Bench.Simulation;

namespace Edge.Bench.Silence;

/// <summary>Follows one box through its trip, and sets each of its warnings beside the truth.</summary>
internal sealed class WarningWatch(Box box)
{
    private readonly List<TownWarning> _warnings = [];
    private int _seenAlerts;

    public IReadOnlyList<TownWarning> Warnings => _warnings;

    /// <summary>Call after each step.</summary>
    public void Observe()
    {
        for (; _seenAlerts < box.Alerts.Count; _seenAlerts++)
        {
            if (box.Alerts[_seenAlerts] is { Level: "warning" } onset)
            {
                _warnings.Add(new TownWarning(box, onset));
            }
        }

        for (var i = _warnings.Count - 1; i >= 0 && box.Traffic.Time - _warnings[i].Onset.Time < TownWarning.Aftermath; i--)
        {
            _warnings[i].Watch();
        }
    }
}
