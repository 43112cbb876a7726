using Edge.Runtime.Alerts;
using Edge.Runtime.Collision;
using Edge.Runtime.Cooperation;
using Edge.Runtime.CrossTraffic;
using Edge.Runtime.Forward;
using Edge.Runtime.Hazards;
using Edge.Runtime.Health;
using Edge.Runtime.Lanes;
using Edge.Runtime.Manoeuvres;
using Edge.Runtime.Maps;
using Edge.Runtime.Neighbours;
using Edge.Runtime.OwnCar;
using Edge.Runtime.Radar;
using Edge.Runtime.Risk;
using Edge.Runtime.TurnIntent;

namespace Edge.Runtime.Cycle;

/// <summary>
/// A stage runs in the cycles whose number leaves <paramref name="Phase"/> when divided by <paramref name="Every"/>.
/// </summary>
internal readonly record struct Slot(string Name, IStage Stage, int Every = 1, int Phase = 0);

/// <summary>What runs in a cycle, in its order. Slow stages have different phases, so that no cycle gets them all.</summary>
internal static class Schedule
{
    public static Slot[] Build(LoopContext context) =>
    [
        // Estimate: the own car
        new("can", new CanReceiver(context)),
        new("gnss", new GnssReceiver(context)),
        new("ego", new EgoEstimator(context)),
        new("health", new HealthMonitor(context)),

        // Estimate: the lane
        new("lane", new LaneTracker(context)),

        // Estimate: the others
        new("radar", new RadarTracker(context)),
        new("lead", new LeadSelector(context)),
        new("neighbours", new NeighbourStage(context)),

        // Estimate: the place on the map
        new("map", new MapMatching(context)),

        // Predict
        new("manoeuvres", new ManoeuvreStage(context), ManoeuvreStage.Every),
        new("paths", new OwnPathStage(), OwnPathStage.Every),
        new("turn_intent", new TurnIntentStage(context)),

        // Assess
        new("cross_traffic", new CrossTrafficStage(context), CrossTrafficStage.Every, CrossTrafficStage.Phase),
        new("collision", new CollisionStage(context), Every: 2),
        new("occupancy", new OccupancyStage(context), RiskStage.Every, RiskStage.Phase),
        new("risk", new RiskStage(context), RiskStage.Every, RiskStage.Phase),

        // Cooperate
        new("group", new GroupStage(context)),
        new("hazards", new HazardStage(context)),
        new("beacon", new Beacon(context)),

        // Choose the alert
        new("alerts", new AlertArbiter(context, Warnings(context))),
        new("button", new BookmarkButton(context)),
    ];

    /// <summary>Each is asked in every cycle. <see cref="AlertTable"/> says which one the driver gets.</summary>
    private static IWarning[] Warnings(LoopContext context) =>
    [
        new ForwardWarning(context.Settings.Forward),
        new LaneDepartureWarning(context.Settings.LaneDeparture),
        new CrossTrafficWarning(context.Settings.CrossTraffic),
        new CrashRiskWarning(context.Settings.Risk),
        new SideWarning(),
        new HazardWarning(context.Settings.Hazard),
        new HiddenObstacleWarning(context.Settings.Hazard),
        new InstructionWarning(),
        new FaultWarning(),
    ];
}
