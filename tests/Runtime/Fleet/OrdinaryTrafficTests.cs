using Edge.Algorithms.Cooperation.Bands;
using Edge.Algorithms.Numerics;
using Edge.Bench.Sumo;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Fleet;
using Edge.Runtime.Warnings;
using Edge.Tests.Support;

namespace Edge.Tests.Runtime.Cooperation;

/// <summary>False alarms in a SUMO town in which every car has a box and knows its place exactly. Nobody crashes there.</summary>
public sealed class OrdinaryTrafficTests
{
    private const double Step = 0.1, Length = 5, Width = 1.8;

    [Fact]
    public void Town_traffic_raises_at_most_one_false_alarm_in_two_hours()
    {
        var towns = Enumerable.Range(1, 5).Select(Drive).ToList();
        var (alarms, hours) = (towns.SelectMany(town => town.Alarms).ToList(), towns.Sum(town => town.Hours));
        TestContext.Current.TestOutputHelper.WriteLine($"{alarms.Count} in {hours:F1} hours\n{string.Join('\n', alarms)}");
        Assert.InRange(hours, 10, 100);
        Assert.InRange(alarms.Count / hours, 0, 0.5);
    }

    private static (List<string> Alarms, double Hours) Drive(int seed)
    {
        using var scratch = new Scratch();
        using var reader = new FcdReader(Simulate(scratch, seed));
        var (setup, boxes, hours) = (new LoopSetup(new SetupChoice(default)), new Dictionary<string, Box>(), 0.0);
        List<string> alarms = [];
        foreach (var step in reader.Steps())
        {
            Box[] present = [.. step.Vehicles.Select(
                car => (boxes[car.Id] = boxes.GetValueOrDefault(car.Id) ?? new Box(setup)).Move(car))];
            hours += present.Length * Step / 3600;
            foreach (var box in present)
            {
                Body[] near = [.. present.Select(other => other.Body)
                    .Where(other => (other.Centre - box.Body.Centre).Length < 120)
                    .OrderBy(other => (other.Centre - box.Body.Centre).LengthSquared)];
                alarms.AddRange(box.Alarms(near).Select(alarm => $"{alarm}, {step.Time:F1} s"));
            }
        }

        return (alarms, hours);
    }

    private static string Simulate(Scratch scratch, int seed)
    {
        var (net, fcd, random) = (scratch["town.net.xml"], scratch["fcd.xml"], new SeededRandom(seed));
        string[] quiet = ["--no-warnings", "--xml-validation", "never"];
        Programs.Tool("netgenerate", [
            "--grid", "--grid.number", "3", "--grid.length", "200", "--grid.attach-length", "200", "--default.lanenumber", "2",
            "--tls.set", "B1", "--no-turnarounds", "-o", net, .. quiet]).Succeeded();
        string[] ends =
            [.. from side in new[] { "top", "bottom", "left", "right" } from i in Enumerable.Range(0, 3) select side + i];
        var trips = Enumerable.Range(0, 140).Select(trip => (trip, from: random.Index(12))).Select(each => $"""
            <trip id="{each.trip}" depart="{2 * each.trip}" departLane="best" departSpeed="max"
             fromJunction="{ends[each.from]}" toJunction="{ends[(each.from + 1 + random.Index(11)) % 12]}"/>
            """);
        Programs.Tool("sumo", [
            "-n", net, "-r", scratch.Write("trips.xml", $"<routes>{string.Concat(trips)}</routes>"), "--junction-taz",
            "--step-length", $"{Step}", "--lanechange.duration", "4", "--end", "400", "--precision", "4", "--fcd-output", fcd,
            .. quiet]).Succeeded();
        return fcd;
    }

    private sealed class Box(LoopSetup setup)
    {
        // Acceleration and curvature are smoothed about as the own car's are, s.
        private const double Smoothing = 0.3, Pause = 10;

        private readonly World _world = setup.NewWorld();
        private readonly JointDecision _decision = new(1, setup.Settings.Group, new Counter("strips"));
        private readonly HiddenObstacleWarning _hidden = new(setup.Settings.Hazard);
        private double _quietUntil;

        public Body Body { get; private set; }

        public Box Move(FcdVehicle car)
        {
            var now = new Body(car.Front - Vec2.FromAngle(car.Yaw) * (Length / 2), car.Yaw, car.Speed, Length, Width);
            var curvature = Portable.WrapAngle(now.Heading - Body.Heading) / (Math.Max(now.Speed, 1) * Step);
            Body = Body == default ? now : now with
            {
                Accel = double.Lerp(Body.Accel, (now.Speed - Body.Speed) / Step, Step / Smoothing),
                Curvature = double.Lerp(Body.Curvature, curvature, Step / Smoothing),
            };
            _world.Ego = new Ego { HasSpeed = true, Speed = Body.Speed, Accel = Body.Accel, Curvature = Body.Curvature };
            return this;
        }

        /// <param name="near">The own car first.</param>
        public IEnumerable<string> Alarms(Body[] near)
        {
            Picture(near.Take(8));
            var isTold = Cycles(() => _decision.Advance(_world, default) && _decision.Proposal.PartOf(1) is >= 0 and var own
                && _decision.Proposal.Parts.All[own].Manoeuvre != Manoeuvre.Keep);

            // The lead is a member, and hides its own lead.
            var lead = LeadOf(Body, near);
            Picture(lead == default ? [Body] : [Body, lead]);
            if (lead != default && LeadOf(lead, near) is var hidden && hidden != default)
            {
                _world.Group.Picture.TryAddSighting(1, hidden with { Centre = hidden.Centre - Body.Centre }, 0.3);
            }

            var isWarned = Cycles(() => _hidden.Assess(_world) is not null);
            if ((isTold || isWarned) && _world.Time > _quietUntil)
            {
                _quietUntil = _world.Time + Pause;
                yield return $"{(isTold ? "instruction" : "hidden obstacle")} at ({Body.Centre.X:F0}, {Body.Centre.Y:F0})";
            }
        }

        private static Body LeadOf(Body car, Body[] others) => others
            .Where(other => (other.Centre - car.Centre).Into(Vec2.FromAngle(car.Heading)) is { X: > 1, Y: > -1.5 and < 1.5 })
            .OrderBy(other => (other.Centre - car.Centre).LengthSquared).FirstOrDefault();

        private void Picture(IEnumerable<Body> members)
        {
            _world.Group.Picture.Clear();
            foreach (var (i, member) in members.Index())
            {
                _world.Group.Picture.AddMember((ushort)(i + 1), member with { Centre = member.Centre - Body.Centre }, 0.2);
            }
        }

        private bool Cycles(Func<bool> raises)
        {
            var raised = false;
            for (var i = 0; i < Step / Cadence.Period; i++)
            {
                _world.BeginCycle((_world.Cycle + 1) * Cadence.PeriodNs);
                raised |= raises();
            }

            return raised;
        }
    }
}
