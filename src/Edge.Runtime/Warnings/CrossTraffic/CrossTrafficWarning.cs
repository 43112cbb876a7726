using Edge.Algorithms;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>Warns a driver who is about to take the right of way from a vehicle that comes from the side.</summary>
internal sealed class CrossTrafficWarning(CrossTrafficSettings settings) : IWarning
{
    // One wrong match of a lane, which lasts five cycles, must not sound the buzzer.
    private Debounce _warned = new(cycles: 7);
    private Debounce _noticed = new(cycles: 7);

    // An urgent threat has no such time to spare, and needs none if it is clear and its vehicle has been watched as long.
    private Debounce _watched = new(cycles: 7);
    private Debounce _urgent = new(cycles: 3);
    private int _vehicle;

    public Alert? Assess(World world)
    {
        var watched = _watched.Update(world.CrossThreat?.Encounter.Id == _vehicle);
        _vehicle = world.CrossThreat?.Encounter.Id ?? _vehicle;
        var clear = world.CrossThreat?.Warn >= (settings.RouteConfidence + 1) / 2;
        var urgent = _urgent.Update(clear && world.CrossThreat is { IsUrgent: true });
        var warned = _warned.Update(world.CrossThreat?.Warn >= settings.RouteConfidence) || (urgent && watched);
        var noticed = _noticed.Update(world.CrossThreat?.Notice >= settings.RouteConfidence);
        if (!(warned || noticed) || world.CrossThreat is not { } threat)
        {
            return null;
        }

        var cause = new Cause("a vehicle with right of way crosses")
            .With("ttr", threat.Reserves.TimeToReact ?? double.NaN)
            .With("limit", warned ? settings.Rules.WarnTime : settings.NoticeTime)
            .With("gap", threat.Reserves.Gap ?? double.NaN)
            .With("p_warn", threat.Odds.Warn)
            .With("p_route", warned ? threat.Warn : threat.Notice)
            .With("distance", threat.Encounter.Own.Distance)
            .With("other_distance", threat.Encounter.Other.Distance)
            .With("other_speed", threat.Encounter.Other.Speed);
        return new Alert(AlertKind.CrossTraffic, warned ? AlertLevel.Warning : AlertLevel.Notice, threat.Encounter.Side, cause);
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _warned);
        state.Value(ref _noticed);
        state.Value(ref _watched);
        state.Value(ref _urgent);
        state.Value(ref _vehicle);
    }
}
