using Edge.Algorithms;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>Warns when the driver must soon act to keep clear of something that is in the way.</summary>
internal sealed class ForwardWarning(ForwardSettings settings) : IWarning
{
    private const double EarliestNotice = 4.2; // s before the collision: an earlier notice would be taken for a false one

    private Debounce _warning = new(cycles: 3), _notice = new(cycles: 3);

    public Alert? Assess(World world)
    {
        var ego = world.Ego;
        var (lead, reserve, warnTime) = MostPressing(settings.Enabled && ego.Speed >= settings.MinSpeed, world);
        var noticeTime = settings.NoticeTimeAt(warnTime, world.FollowingRisk);
        var warns = _warning.Update(reserve < warnTime);
        var notices = _notice.Update(reserve < noticeTime && lead.TimeToCollision < EarliestNotice);
        if (!warns && !notices)
        {
            return null;
        }

        var cause = new Cause(Reason(lead))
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

    private static string Reason(in Lead lead) =>
        lead.IsCrossing ? "braking reserve before someone who crosses"
        : lead.IsBeside ? "braking reserve behind a car that cuts in"
        : "braking reserve";

    /// <summary>Of all that is more likely in the way than not, what is nearest to its limit.</summary>
    private (Lead Lead, double Reserve, double Limit) MostPressing(bool isOn, World world)
    {
        var pressing = (Lead: default(Lead), Reserve: double.PositiveInfinity, Limit: 0.0);
        foreach (ref readonly var lead in isOn ? world.Ahead.Items : [])
        {
            if (lead.InPath > 0.5)
            {
                // The model has learnt from vehicles that were followed.
                var risk = lead.Id == world.Lead?.Id && lead.HasMoved ? world.FollowingRisk : default;
                var (reserve, limit) = (settings.ReserveBefore(lead, world.Ego), settings.WarnTimeAt(risk, lead.ClosingSpeed));
                pressing = reserve - limit < pressing.Reserve - pressing.Limit ? (lead, reserve, limit) : pressing;
            }
        }

        return pressing;
    }
}
