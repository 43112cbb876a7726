using Edge.Algorithms;
using Edge.Algorithms.Collision;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>Warns when a lane change or turn that is beginning leads into another road user.</summary>
internal sealed class SideWarning : IWarning
{
    // Two assessments in a row, so that one bad lane measurement cannot sound the buzzer.
    private Debounce _warning = new(cycles: 3), _notice = new(cycles: 3);

    public Alert? Assess(World world)
    {
        var threat = world.SideThreat;
        var warns = _warning.Update(threat.Danger >= DangerTemplate.WarningLevel);
        if (!_notice.Update(threat.Danger >= DangerTemplate.NoticeLevel))
        {
            return null;
        }

        var cause = new Cause("manoeuvre into another vehicle")
            .With("danger", threat.Danger)
            .With("limit", warns ? DangerTemplate.WarningLevel : DangerTemplate.NoticeLevel)
            .With("probability", threat.Probability)
            .With("time", threat.Time)
            .With("confidence", threat.Confidence)
            .With("x", threat.Position.X)
            .With("y", threat.Position.Y);
        return new Alert(AlertKind.Side, warns ? AlertLevel.Warning : AlertLevel.Notice, threat.Side, cause);
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _warning);
        state.Value(ref _notice);
    }
}
