using Edge.Algorithms;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Prediction;

namespace Edge.Runtime.Warnings;

/// <summary>
/// Warns of oncoming traffic while overtaking or turning across it, and of a car that takes the own right of way.
/// </summary>
internal sealed class CrashRiskWarning(RiskSettings settings) : IWarning
{
    // A warning that begins later than this before the crash only startles, s. A real head-on danger shows long before.
    private const double Latest = 0.8, LatestHeadOn = 1.5;

    // Two forecasts in a row, since a lane is matched anew for each. A car far ahead seems to be in the own lane for longer.
    private Debounce _warning = new(cycles: RiskStage.Every + 1), _headOn = new(cycles: 3 * RiskStage.Every + 1);
    private Debounce _notice = new(cycles: RiskStage.Every + 1);
    private bool _sounds;

    public Alert? Assess(World world)
    {
        var threat = settings.Enabled && world.Ego.Speed >= settings.MinSpeed ? world.Crash.Threat : default;
        var headOn = threat.Kind == CrashKind.HeadOn;
        var sure = threat.Sure >= settings.Warn && (_sounds || threat.Time >= (headOn ? LatestHeadOn : Latest));
        var warns = _sounds = _headOn.Update(sure && headOn)
            | _warning.Update(sure && !headOn && threat.Time <= settings.WarnTime);
        if (!_notice.Update(threat.Probability >= settings.Notice) && !warns)
        {
            return null;
        }

        var cause = new Cause(Reason(threat.Kind))
            .With("p_crash", warns ? threat.Sure : threat.Probability)
            .With("limit", warns ? settings.Warn : settings.Notice)
            .With("time", threat.Time)
            .With("distance", threat.Distance)
            .With("other_speed", threat.Speed)
            .With("id", threat.Id);
        return new Alert(AlertKind.CrashRisk, warns ? AlertLevel.Warning : AlertLevel.Notice, threat.Side, cause);
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _warning);
        state.Value(ref _headOn);
        state.Value(ref _notice);
        state.Value(ref _sounds);
    }

    private static string Reason(CrashKind kind) => kind switch
    {
        CrashKind.HeadOn => "oncoming vehicle in this lane",
        CrashKind.TurningAcross => "turning across an oncoming vehicle",
        _ => "a vehicle takes the right of way",
    };
}
