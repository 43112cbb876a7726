using Edge.Algorithms;
using Edge.Algorithms.Driving;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>Warns when the driver must soon brake to stay behind something that is in the way.</summary>
internal sealed class ForwardWarning(ForwardSettings settings) : IWarning
{
    private const double AlertDriver = 0.5; // the share of the usual time for one who is braking or steering already
    private const double MaybePassing = 0.2; // the probability from which a driver is taken to steer round
    private const double EarliestNotice = 4.2; // s before the collision: an earlier notice would be taken for a false one

    private Debounce _warning = new(cycles: 3), _notice = new(cycles: 3);

    public Alert? Assess(World world)
    {
        var ego = world.Ego;
        var isOn = settings.Enabled && ego.Speed >= settings.MinSpeed;
        var (lead, reserve) = MostPressing(isOn ? world.Ahead.Items : [], ego);
        var isBraking = ego.BrakePressed || ego.Accel < -Yielding.Reacting;
        var steersRound = ego.Indicator != Side.None && lead.Passing > MaybePassing;
        var share = isBraking || steersRound ? AlertDriver : 1;
        var warnTime = share * settings.WarnTime;
        var noticeTime = share * settings.NoticeTimeAt(world.FollowingRisk);

        var warns = _warning.Update(reserve < warnTime);
        var notices = _notice.Update(reserve < noticeTime && lead.TimeToCollision < EarliestNotice);
        if (!warns && !notices)
        {
            return null;
        }

        var cause = new Cause(lead.IsBeside ? "braking reserve behind a car that cuts in" : "braking reserve")
            .With("reserve", reserve).With("limit", warns ? warnTime : noticeTime)
            .With("gap", lead.Gap).With("closing_speed", lead.ClosingSpeed).With("ttc", lead.TimeToCollision ?? double.NaN)
            .With("speed", ego.Speed).With("lead_accel", lead.Accel).With("p_conflict", world.FollowingRisk.Conflict)
            .With("p_in_path", lead.InPath).With("id", lead.Id);
        return new Alert(AlertKind.Forward, warns ? AlertLevel.Warning : AlertLevel.Notice, Side.None, cause);
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _warning);
        state.Value(ref _notice);
    }

    /// <summary>Of all that is more likely in the way than not, what leaves the least time to brake.</summary>
    private (Lead Lead, double Reserve) MostPressing(ReadOnlySpan<Lead> ahead, in Ego ego)
    {
        var pressing = (Lead: default(Lead), Reserve: double.PositiveInfinity);
        foreach (ref readonly var lead in ahead)
        {
            if (lead.InPath > 0.5 && settings.ReserveBehind(lead, ego) is var reserve && reserve < pressing.Reserve)
            {
                pressing = (lead, reserve);
            }
        }

        return pressing;
    }
}
