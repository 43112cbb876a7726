using Edge.Algorithms;
using Edge.Algorithms.Driving;
using Edge.Algorithms.Reachability;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Perception;

namespace Edge.Runtime.Prediction;

/// <summary>Lays the neighbours' occupancy over the own plans, 4 s ahead: <see cref="World.Crash"/>.</summary>
internal sealed class OccupancyStage : IStage<World>
{
    private const double Calm = 0.02; // while a crash is less likely and the lead does not brake, a forecast lasts longer:
    private const double CalmPeriod = 0.15; // s
    private const double FollowingPeriod = 0.45; // s, if everyone goes the own way
    private const double PlanSigma = 0.7; // m: how far the own driver strays from the plan before a crossing
    private const double MostTimeSigma = 0.8; // s: the most that this may mean in time

    private readonly OwnPlans _plans = new();
    private readonly Overlay _overlay = new();
    private readonly Prospects _prospects;
    private readonly Interaction _interaction;
    private readonly CrashCause _cause;
    private readonly OccupancyLog _log;
    private readonly bool _enabled;
    private double _made = double.NegativeInfinity;

    public OccupancyStage(LoopContext context, RiskSettings settings, MapSettings map)
    {
        var tables = context.Files.Load(RiskSettings.ShippedTables, ReachTables.Parse);
        var skipped = context.Counter("occupancy_skipped");
        _prospects = new Prospects(map.Sigma, skipped);
        _interaction = new Interaction(
            tables, _prospects, _plans, settings.HardBraking, skipped, context.Counter("occupancy_beyond_tables"));
        _cause = new CrashCause(settings);
        _log = new OccupancyLog(context);
        _enabled = settings.Occupancy;
    }

    public void Run(World world)
    {
        if (!_enabled)
        {
            return;
        }

        var isCalm = world.Crash.Probability < Calm && !(world.Lead?.Accel < -Yielding.Reacting);
        if (isCalm && world.Time - _made < (AllGoTheOwnWay(world) ? FollowingPeriod : CalmPeriod))
        {
            return;
        }

        _made = world.Time;
        _plans.Update(world);
        _prospects.Update(world, _plans);
        _interaction.Begin();

        var outlook = default(CrashOutlook);
        var all = _prospects.All;
        for (var (first, end) = (0, 1); first < all.Length; end++)
        {
            if (end == all.Length || all[end].Vehicle.Id != all[first].Vehicle.Id)
            {
                Assess(all[first..end], world, ref outlook);
                first = end;
            }
        }

        world.Crash = outlook;
        _log.Write(world, all, _plans);
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _made);
        _log.Transfer(state);
    }

    private static bool AllGoTheOwnWay(World world)
    {
        foreach (ref readonly var other in world.Objects.Items)
        {
            if (Math.Abs(other.Heading) > 0.5)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>One vehicle's paths exclude each other, as do the own plans, so their probabilities add up.</summary>
    private void Assess(ReadOnlySpan<Prospect> paths, World world, ref CrashOutlook outlook)
    {
        var (spans, kind, most) = (default(PerSpan), CrashKind.Other, 0.0);
        double named = 0, sure = 0, timeSum = 0;

        // Of a crash if it is in the way. On the map, a lead that never is may only have been matched to the wrong lane.
        var inTheWay = paths[0].IsOnMap ? double.NaN : 0;
        foreach (var prospect in paths)
        {
            var onPath = default(PerSpan);
            foreach (var plan in prospect.IsOnMap ? _plans.OnMap : _plans.Free)
            {
                if (_overlay.Lay(plan.Poses, prospect.Path, prospect.Footprint) is not { } contact)
                {
                    continue;
                }

                if (_interaction.ForecastOf(prospect, world) is not { } forecast)
                {
                    inTheWay = double.NaN;
                    continue;
                }

                var crashes = _overlay.Crashes(forecast, TimeSigma(prospect, contact, world));
                inTheWay = double.MaxNumber(inTheWay, CrashOutlook.Sum(crashes));
                var cause = _cause.Of(plan, prospect, contact, world, world.Overtaking.Side);
                var onThisPath = plan.Weight * (prospect.Runs ?? 1);
                var weight = onThisPath * prospect.Weight;
                for (var step = 0; step < PerSpan.Count; step++)
                {
                    onPath[step] += onThisPath * crashes[step];
                    spans[step] += weight * crashes[step];
                    timeSum += cause.Kind == CrashKind.Other ? 0 : weight * crashes[step] * (step + 0.5) * ReachTables.Step;
                }

                var probability = cause.Kind == CrashKind.Other ? 0 : weight * CrashOutlook.Sum(crashes);
                (named, sure) = (named + probability, sure + (cause.IsSure ? probability : 0));
                (kind, most) = probability > most ? (cause.Kind, probability) : (kind, most);
            }

            prospect.Crashes = onPath;
        }

        outlook.Add(spans);
        if (paths[0].Vehicle.Id == world.Lead?.Id && !double.IsNaN(inTheWay))
        {
            outlook.WithLead = (paths[0].Vehicle.Id, inTheWay);
        }

        if (named + sure > outlook.Threat.Probability + outlook.Threat.Sure)
        {
            var other = paths[0].Vehicle;
            var side = kind != CrashKind.RightOfWayTaken ? Side.None : other.Position.Y > 0 ? Side.Left : Side.Right;
            outlook.Threat = new CrashThreat(
                kind, other.Id, side, named, sure, timeSum / named, other.Position.Length, paths[0].Speed);
        }
    }

    // Off the map, the other's position is already relative to the own car. Along one road, being late moves nothing to the side.
    private static double TimeSigma(Prospect prospect, in Contact contact, World world)
    {
        var variance = PlanSigma * PlanSigma + (prospect.IsOnMap ? world.Map.Pose.Covariance.Along(world.Map.Axis) : 0);
        return Math.Min(Math.Sqrt(variance) / Math.Max(world.Ego.Speed, 1), MostTimeSigma) * Math.Abs(contact.Direction.Y);
    }
}
