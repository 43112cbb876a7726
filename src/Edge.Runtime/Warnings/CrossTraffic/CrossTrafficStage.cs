using Edge.Algorithms;
using Edge.Algorithms.Driving;
using Edge.Algorithms.TimeReserves;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Perception;

namespace Edge.Runtime.Warnings;

/// <summary>Finds the encounters ahead, and names the vehicle that is most at risk.</summary>
internal sealed class CrossTrafficStage(LoopContext context, CrossTrafficSettings settings, MapSettings map) : IStage<World>
{
    public const int Every = 2, Phase = 1;

    private readonly EncounterSearch _search = new(map.Sigma, context.Counter("encounters_dropped"));
    private readonly JunctionLog _log = new(context);

    public void Run(World world)
    {
        world.CrossThreat = null;
        var goes = Yielding.Reaches(world.Ego.Speed, world.Ego.Accel, settings.MinSpeed);
        var encounters = settings.Enabled && goes ? _search.Find(world.Map) : [];
        for (var (first, end) = (0, 1); first < encounters.Length; end++)
        {
            if (end == encounters.Length || encounters[end].Id != encounters[first].Id)
            {
                var threat = settings.ThreatOf(encounters[first..end]);
                world.CrossThreat = world.CrossThreat is { } worst && Urgency(worst).CompareTo(Urgency(threat)) >= 0
                    ? worst
                    : threat;
                first = end;
            }
        }

        _log.Write(world);
    }

    public void Transfer(StateTransfer state) => _log.Transfer(state);

    private (bool, bool, double) Urgency(in CrossThreat threat) => (
        threat.Warn >= settings.RouteConfidence,
        threat.Notice >= settings.RouteConfidence,
        threat.Encounter.Probability / (1 + Math.Abs(threat.Reserves.Gap ?? double.PositiveInfinity)));
}
