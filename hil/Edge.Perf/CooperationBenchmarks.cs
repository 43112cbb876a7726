using Edge.Algorithms.Cooperation.Bands;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;
using Edge.Drivers.Linux;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Fleet;
using Edge.Runtime.Perception;

namespace Edge.Perf;

/// <summary>
/// A plan for four cars, and a coordinator's cycles while its group forms, finds an obstacle and agrees on a plan.
/// </summary>
internal static class CooperationBenchmarks
{
    private const double Speed = 30, LaneWidth = 3.5, ObstacleAt = 170;
    private const int Cycles = 250, Repeats = 5;

    private static ReadOnlySpan<byte> Motorway => """
        <osm><node id="1" lat="48.4100315" lon="15.58"/><node id="2" lat="48.4100315" lon="15.62"/>
        <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="motorway"/><tag k="lanes" v="3"/></way></osm>
        """u8;

    public static void Run(Figures figures)
    {
        var plans = Enumerable.Range(0, 12).Select(PlanMicroseconds).ToArray();
        figures.Add("cooperation.plan_4_cars_mean", plans.Average(), "µs", budget: 5000);
        figures.Add("cooperation.plan_4_cars_worst", plans.Max(), "µs", budget: 5000);

        var map = MapFile.Parse(Motorway.ToArray());
        foreach (var boxes in (int[])[4, 32])
        {
            // Every repeat does the same work, so the least of each cycle is free of interruptions.
            var repeats = Enumerable.Range(0, Repeats).Select(_ => CoordinatorMicroseconds(boxes, map)).ToArray();
            var cycles = Enumerable.Range(0, Cycles).Select(cycle => repeats.Min(times => times[cycle])).ToArray();
            figures.Add($"cooperation.cycle_{boxes}_boxes_mean", cycles.Average(), "µs", budget: 60);
            figures.Add($"cooperation.cycle_{boxes}_boxes_peak", cycles.Max(), "µs", budget: 600);
        }
    }

    /// <summary>In pairs on the two right lanes, the first pair at the origin.</summary>
    private static Vec2 StartOf(int car) => new(-12 * (car / 2), LaneWidth * (car % 2));

    /// <summary>The obstacle is from too near for any plan, which is the longest search, to comfortably far.</summary>
    private static double PlanMicroseconds(int rank)
    {
        var scene = new Scene(bodies: 5, strips: 1, JointPlan.Steps, JointPlan.Step);
        scene.Road.TryAdd(new Vec2(-100, LaneWidth), new Vec2(300, LaneWidth), 3 * LaneWidth + 1);
        for (var car = 0; car < JointPlan.MostCars; car++)
        {
            scene.AddCar(new Body(StartOf(car), 0, Speed, 4.6, 1.85));
        }

        scene.AddObstacle(new Body(new Vec2(Speed * (1.2 + 0.15 * rank), 0), 0, 0, 4.6, 1.85));
        var planner = new JointPlanner(scene, Settings.Parse("", "defaults").Group.Rules, JointPlan.MostCars);
        return Timing.Microseconds(() => Timing.Sink += planner.Plan() ? 1 : 0);
    }

    private static double[] CoordinatorMicroseconds(int count, RoadMap map)
    {
        var boxes = Enumerable.Range(0, count).Select(car => new Box(car, map)).ToArray();
        var (times, air, mostCars) = (new double[Cycles], new PacketBatch(), 0);
        for (var cycle = 0; cycle < Cycles; cycle++)
        {
            air.Begin(cycle * Cadence.PeriodNs);
            foreach (var box in boxes)
            {
                foreach (var packet in box.Outputs.Packets)
                {
                    air.TryAdd(packet);
                }
            }

            times[cycle] = boxes.Select(box => box.StepNs(air)).ToArray()[0] / 1e3;
            mostCars = Math.Max(mostCars, boxes[0].World.Group.Instruction?.Cars ?? 0);
        }

        return mostCars == JointPlan.MostCars ? times : throw new InvalidOperationException("No plan for four cars was agreed.");
    }

    private sealed class Box
    {
        private static readonly LocalFrame Frame = new(new GeoPoint(48.41, 15.6));

        private readonly Vec2 _start;
        private readonly GroupStage _stage;

        public Box(int car, RoadMap map)
        {
            var files = new SetupFiles();
            files.Provide("box.toml", System.Text.Encoding.UTF8.GetBytes($"group.id = {car + 1}"));
            var setup = new LoopSetup(new SetupChoice(SensorSet.Of(Sensor.Gnss, Sensor.Group), "box.toml"), files);
            var context = new LoopContext(setup.Files);
            _stage = new GroupStage(context, setup.Settings.Group);
            (_start, Outputs, World) = (StartOf(car), context.Outputs, setup.NewWorld());
            World.Map.Roads = map;
        }

        public CycleOutputs Outputs { get; }

        public World World { get; }

        public long StepNs(PacketBatch air)
        {
            World.BeginCycle(air.TimeNs);
            Outputs.Begin(air.TimeNs);
            Sense(_start + new Vec2(Speed * World.Time, 0));

            var start = MonotonicClock.ThreadCpuNs;
            foreach (var packet in air)
            {
                _stage.Receive(packet, World);
            }

            _stage.Run(World);
            return MonotonicClock.ThreadCpuNs - start;
        }

        private void Sense(Vec2 front)
        {
            var (place, doubt) = (Frame.ToGeo(front), Covariance2.FromSigmas(0.2, 0.2));
            World.Health.Heard(Sensor.Gnss);
            World.Ego = new Ego { HasSpeed = true, Speed = Speed, Pose = new GeoPose(place, place, 0, doubt, YawSigma: 0.01) };
            World.Objects.Count = 0;
            World.Objects.TryAdd(new TrackedObject
            {
                RadarId = 1,
                Existence = 1,
                Position = new Vec2(ObstacleAt, 0) - front,
                Covariance = doubt,
                Length = 4.6,
                Width = 1.85,
                Age = World.Time,
                HasMoved = true,
            });
        }
    }
}
