using System.Text;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.TurnIntent;
using Edge.Runtime.Perception;

namespace Edge.Perf;

/// <summary>
/// A plan of the cost-to-go, beside one that starts cold; and a match of a lane, beside a search without the index.
/// </summary>
internal static class JunctionBenchmarks
{
    private const double PlanPeriod = 0.24;

    /// <summary>The town is a grid of so many streets each way, about 100 m apart.</summary>
    private const int Streets = 30;

    public static void Run(Figures figures)
    {
        Planning(figures);
        Matching(figures);
    }

    private static void Planning(Figures figures)
    {
        // The states of a driver who brakes for a right turn, each with the plan that the one before has left.
        var (route, steps, cost) =
            (new ExitRoute(-Math.PI / 2, 12, 14, false), new List<(CostToGo, DriveState)>(), default(CostToGo));
        for (var (s, speed) = (-70.0, 14.0); s < 0; (s, speed) = (s + speed * PlanPeriod, speed - 1.2 * PlanPeriod))
        {
            steps.Add((cost, new DriveState(s, speed, -1.2)));
            cost.Update(steps[^1].Item2, route, PlanPeriod);
        }

        steps.RemoveAt(0);
        figures.Add(
            "turn_intent.warm_plan", PerPlan(warm: true), "µs", budget: 300, new Baseline("a cold start", PerPlan(warm: false)));

        double PerPlan(bool warm) => Timing.Microseconds(() =>
        {
            foreach (var (before, state) in steps)
            {
                var plan = warm ? before : default;
                plan.Update(state, route, PlanPeriod);
                Timing.Sink += plan.Cost;
            }
        }) / steps.Count;
    }

    private static void Matching(Figures figures)
    {
        var (map, random) = (Town(), new SeededRandom(1));
        var poses = Enumerable.Range(0, 64)
            .Select(_ => map.Path(random.Index(map.Lanes.Length)).At(5))
            .Select(point => new MapPose(point.Position, point.Direction, Covariance2.FromSigmas(2, 2)))
            .ToArray();
        var scan = new Baseline($"the nearest of all {map.Lanes.Length} lanes", PerPose(pose =>
            Enumerable.Range(0, map.Lanes.Length).Min(lane => map.Path(lane).Project(pose.Front).Distance)));
        figures.Add("map.match", PerPose(pose => LaneMatcher.Match(map, pose)!.Value.S), "µs", baseline: scan);

        double PerPose(Func<MapPose, double> method) =>
            Timing.Microseconds(() => Timing.Sink += poses.Sum(method)) / poses.Length;
    }

    private static RoadMap Town()
    {
        var all = Enumerable.Range(0, Streets).ToArray();
        var nodes = all.SelectMany(row => all.Select(column =>
            $"<node id='{row * Streets + column}' lat='{48 + row * 0.0009}' lon='{15 + column * 0.0013}'/>"));
        var ways = all.Select(
            i => Way(i, all.Select(column => i * Streets + column)) + Way(Streets + i, all.Select(row => row * Streets + i)));
        return MapFile.Parse(Encoding.UTF8.GetBytes($"<osm>{string.Concat(nodes)}{string.Concat(ways)}</osm>"));

        static string Way(int id, IEnumerable<int> nodes) =>
            $"<way id='{id}'>{string.Concat(nodes.Select(node => $"<nd ref='{node}'/>"))}<tag k='highway' v='road'/></way>";
    }
}
