using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Fleet;
using Edge.Runtime.Perception;
using Edge.Runtime.Prediction;
using Edge.Runtime.Warnings;

namespace Edge.Runtime.Cycle;

/// <summary>
/// A stage runs in the cycles whose number leaves <paramref name="Phase"/> when divided by <paramref name="Every"/>.
/// </summary>
internal readonly record struct Slot(string Name, IStage<World> Stage, int Every = 1, int Phase = 0);

/// <summary>What runs in a cycle, in its order. Slow stages have different phases, so that no cycle gets them all.</summary>
internal static class Schedule
{
    public static Slot[] Build(LoopContext context, LoopSetup setup) => Build(context, setup, setup.Settings);

    private static Slot[] Build(LoopContext context, LoopSetup setup, Settings settings) =>
    [
        // Estimate: the own car
        new("can", new CanReceiver(context, setup.Vehicle)),
        new("gnss", new GnssReceiver(context, settings.Gnss)),
        new("ego", new EgoEstimator(context, setup.Vehicle.Geometry)),
        new("health", new HealthMonitor(context)),

        // Estimate: the lane
        new("lane", new LaneTracker(context, settings.Camera, setup.Vehicle.Geometry)),

        // Estimate: the others
        new("radar", new RadarTracker(context)),
        new("lead", new LeadSelector(context, settings.Forward)),
        new("neighbours", new NeighbourStage(context, settings.V2x)),

        // Estimate: the place on the map
        new("map", new MapMatching(context, settings.Map with { File = setup.Choice.Map ?? settings.Map.File })),

        // Predict
        new("manoeuvres", new ManoeuvreStage(context, settings.Manoeuvres), ManoeuvreStage.Every),
        new("paths", new OwnPathStage(), OwnPathStage.Every),
        new("turn_intent", new TurnIntentStage(context, settings.TurnIntent)),

        // Assess
        new("cross_traffic", new CrossTrafficStage(context, settings.CrossTraffic, settings.Map),
            CrossTrafficStage.Every, CrossTrafficStage.Phase),
        new("collision", new CollisionStage(context, settings.Side), Every: 2),
        new("occupancy", new OccupancyStage(context, settings.Risk, settings.Map), RiskStage.Every, RiskStage.Phase),
        new("risk", new RiskStage(context, settings.Risk), RiskStage.Every, RiskStage.Phase),

        // Cooperate
        new("group", new GroupStage(context, setup.Sensors.Has(Sensor.Group) ? settings.Group : null)),
        new("hazards", new HazardStage(context, settings.Hazard)),
        new("beacon", new Beacon(context, settings.V2x)),

        // Choose the alert
        new("alerts", new AlertArbiter(context, Warnings(settings))),
        new("button", new BookmarkButton(context)),
    ];

    /// <summary>Each is asked in every cycle. <see cref="AlertTable"/> says which one the driver gets.</summary>
    private static IWarning[] Warnings(Settings settings) =>
    [
        new ForwardWarning(settings.Forward),
        new LaneDepartureWarning(settings.LaneDeparture),
        new CrossTrafficWarning(settings.CrossTraffic),
        new CrashRiskWarning(settings.Risk),
        new SideWarning(),
        new HazardWarning(settings.Hazard),
        new HiddenObstacleWarning(settings.Hazard),
        new InstructionWarning(),
        new FaultWarning(),
    ];
}
