using System.Text;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.TurnIntent;
using Edge.Runtime.Perception;
using Edge.Tests.Algorithms.Maps;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using static Edge.Tests.Algorithms.Maps.Crossroads;

namespace Edge.Tests.Algorithms.TurnIntent;

public class CostToGoTests
{
    private const double Period = 0.24;

    /// <summary>The lag that makes an exit e times less likely.</summary>
    private const double Telling = 100;

    private static readonly RoadMap Map = new Crossroads(WestEast: "highway=primary").Compile();
    private static readonly int Straight = Turn(Map, East, East), Right = Turn(Map, East, -North);

    [Fact]
    public void On_a_straight_road_at_the_liked_speed_the_cost_falls_with_the_time_saved()
    {
        var (route, cost) = (new ExitRoute(Angle: 0, Length: 12, Cruise: 14, GivesWay: false), default(CostToGo));

        for (var s = -100.0; s < -10; s += 14 * Period)
        {
            cost.Update(new DriveState(s, 14, 0), route, Period);
        }

        // 1,000 a second for time, and an eighth of that for the speed.
        Assert.Equal(-1125, cost.Slope, 25.0);
    }

    [Theory]
    [InlineData(10, -1.52, 11.6)]
    [InlineData(14, 1.8, 14)]
    public void Far_from_the_turn_its_cost_falls_evenly_too(double speed, double angle, double length)
    {
        var (route, cost, costs) = (new ExitRoute(angle, length, speed, GivesWay: false), default(CostToGo), new List<double>());

        for (var s = -8.5 * speed; s < -5.5 * speed; s += speed * Period)
        {
            cost.Update(new DriveState(s, speed, 0), route, Period);
            costs.Add(cost.Cost);
        }

        // The first second is for converging.
        Assert.All(costs.Skip(4).Zip(costs.Skip(5)), pair => Assert.InRange((pair.Second - pair.First) / Period, -1400, -600));
    }

    [Fact]
    public void A_corner_of_the_road_limits_the_speed_and_a_straight_road_does_not()
    {
        var bends = RoadBends.Along(Map, Straight);
        var xml = new Crossroads(WestEast: "highway=primary").Xml
            .Replace(Node(3, 200, 0), Node(7, 20, 0) + Node(3, 80, -100))
            .Replace(Way(2, "highway=primary", 1, 3), Way(2, "highway=primary", 1, 7, 3));
        var cornered = MapFile.Parse(Encoding.UTF8.GetBytes(xml));
        var slowed = RoadBends.Along(cornered, Turn(cornered, East, East));

        Assert.All([-60.0, 0, 20], s => Assert.True(bends.SpeedAt(s) > 50));
        Assert.InRange(slowed.SpeedAt(25), 4, 8);
        Assert.InRange(slowed.SpeedAt(-20), 10, 15);
    }

    [Theory]
    [InlineData(-60, 14, 0)]
    [InlineData(-25, 10, -1.5)]
    public void A_general_optimiser_finds_no_plan_that_is_much_better(double s, double speed, double accel)
    {
        var (state, route, cost) =
            (new DriveState(s, speed, accel), new ExitRoute(-Math.PI / 2, 12, 14, false), default(CostToGo));
        var (first, zero) = (Plan.For(state, route), Vector<double>.Build.Dense(Dual.Parameters));

        // It takes its gradient from differences, and so shares only the cost's value with the planner.
        var objective = ObjectiveFunction.Gradient(
            step => Drive(step).Total,
            step => zero.MapIndexed((i, _) => (Nudged(step, i, 1e-5) - Nudged(step, i, -1e-5)) / 2e-5));
        var best = new BfgsMinimizer(1e-6, 1e-7, 1e-9, 2000).FindMinimum(objective, zero).MinimizingPoint;
        for (var i = 0; i < 3; i++)
        {
            cost.Update(state, route, Period);
        }

        Assert.Equal(1, cost.Cost / Drive(best).ToGo, 0.02);

        double Nudged(Vector<double> step, int i, double by) => Drive(step.MapIndexed((j, x) => j == i ? x + by : x)).Total;

        (double ToGo, double Total) Drive(Vector<double> step)
        {
            var plan = first;
            for (var i = 0; i < Dual.Parameters; i++)
            {
                plan[i] += step[i] * (i < 9 ? 1e-2 : 1e-5);
            }

            return (DriverCost.Evaluate(plan, state, route, out var model), model.Cost);
        }
    }

    [Theory]
    [InlineData(10, 1.2)]
    [InlineData(14, 1.5)]
    [InlineData(14, 2.5)]
    [InlineData(19, 2)]
    public void Braking_for_the_bend_rules_out_straight_on_and_keeping_the_speed_rules_out_the_turn(double speed, double decel)
    {
        var (turning, passing) =
            (Approach(speed, decel, slowest: 5, until: 15), Approach(speed, decel, slowest: speed, until: 15));

        Assert.True(
            turning.Lag(Straight) > turning.Lag(Right) + Telling, $"{turning.Lag(Straight)} against {turning.Lag(Right)}");
        Assert.True(
            passing.Lag(Right) > passing.Lag(Straight) + Telling, $"{passing.Lag(Right)} against {passing.Lag(Straight)}");
    }

    [Fact]
    public void Rolling_up_to_the_line_after_braking_does_not_bring_straight_on_back()
    {
        var costs = Approach(13, decel: 2, slowest: 5.5, until: 0.5, slowFrom: 5);

        Assert.True(costs.Lag(Straight) > costs.Lag(Right) + Telling, $"{costs.Lag(Straight)} against {costs.Lag(Right)}");
    }

    [Theory]
    [InlineData(5.5, 1.1, false)]
    [InlineData(5.9, 2.5, true)]
    public void Pulling_away_brings_straight_on_back_and_the_rebound_of_the_estimate_does_not(
        double speed, double accel, bool straight)
    {
        var (costs, time) = (new ExitCosts(Map.Lanes[Map.Lanes[Straight].Previous].Next), 0.0);
        for (var left = 15 * Period; left > 0.1; left -= Period)
        {
            var braking = Math.Min(left, 2);
            var distance = 1 + 5.5 * left + 3 * braking * (left - braking / 2);
            costs.Update(Map, distance, East, 5.5 + 3 * braking, left < 2 ? -3 : 0, 0, time += Period);
        }

        costs.Update(Map, 1, East, speed, accel, 0, time + Period);

        Assert.Equal(straight, costs.Lag(Straight) < costs.Lag(Right));
    }

    [Fact]
    public void Any_state_gives_finite_lags()
    {
        var (random, costs) = (new SeededRandom(1), new ExitCosts(Map.Lanes[Map.Lanes[Straight].Previous].Next));
        for (var i = 1; i <= 300; i++)
        {
            var heading = Vec2.FromAngle(random.Uniform(-1.5, 1.5));
            var (distance, speed, accel) = (random.Uniform(-2, 380), random.Uniform(1.5, 85), random.Uniform(-13, 13));
            costs.Update(Map, distance, heading, speed, accel, random.Normal(), i * Period);

            Assert.InRange(costs.Lag(Straight) + costs.Lag(Right), 0, double.MaxValue);
        }
    }

    /// <summary>A driver who brakes evenly, to have their slowest speed from some way before the line.</summary>
    private static ExitCosts Approach(double cruise, double decel, double slowest, double until, double slowFrom = 0)
    {
        var costs = new ExitCosts(Map.Lanes[Map.Lanes[Straight].Previous].Next);
        for (var (distance, time) = (45 + 4 * cruise, 0.0); distance > until; time += Period)
        {
            var speed = Math.Min(cruise, Math.Sqrt(slowest * slowest + 2 * decel * Math.Max(distance - slowFrom, 0)));
            var accel = speed < cruise && speed > slowest ? -decel : 0;
            costs.Update(Map, distance, East, speed, accel, 0, time);
            distance -= (speed + accel * Period / 2) * Period;
        }

        return costs;
    }
}
