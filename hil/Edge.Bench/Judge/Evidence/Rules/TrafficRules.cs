using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Warnings;

namespace Edge.Bench.Evidence;

/// <summary>
/// The plain rules among neighbours, and Edge's side warning at other thresholds. They take the box's objects and lane, and
/// so have the same errors of position as Edge has.
/// </summary>
internal static class TrafficRules
{
    public const string SideKind = "side";

    private const double LeastSpeed = 1.5; // m/s

    private static readonly double[] Dangers = [0.3, 0.5, 0.75, 1.5, 2.2, 3]; // the box warns at 1

    public static IEnumerable<Rule> For(Loop loop)
    {
        var hasCamera = loop.Setup.Sensors.Has(Sensor.Camera);
        return
        [
            .. Dangers.Select(EdgeAt),
            .. Plain(),
            .. hasCamera ? Rule.Swept("Drifts to an occupied lane", SideKind, 1, [0.3, 0.6, 1.4, 2], ByDrift) : [],
        ];
    }

    /// <summary>The one rule that stands for every function. Its setting scales both times.</summary>
    public static IEnumerable<Rule> Plain() =>
        Rule.Swept("TTC 2.7 s, sideways 1.5 s", kind: null, 1, [0.4, 0.7, 1.4, 2], ByTimeToContact);

    /// <summary>When two rectangles first touch at constant velocities, and whether they then meet with their sides.</summary>
    /// <param name="reach">How near their centres may come, along each axis.</param>
    public static (double Time, bool IsSideways)? TimeToContact(Vec2 apart, Vec2 velocity, Vec2 reach)
    {
        var (along, across) = (Overlap(apart.X, velocity.X, reach.X), Overlap(apart.Y, velocity.Y, reach.Y));
        var first = Math.Max(along.From, across.From);
        return first >= 0 && first < Math.Min(along.Until, across.Until) ? (first, across.From > along.From) : null;
    }

    private static (double From, double Until) Overlap(double apart, double speed, double reach)
    {
        if (speed == 0)
        {
            return (Math.Abs(apart) < reach ? double.NegativeInfinity : double.PositiveInfinity, double.PositiveInfinity);
        }

        var (one, other) = ((-reach - apart) / speed, (reach - apart) / speed);
        return (Math.Min(one, other), Math.Max(one, other));
    }

    private static Alarm? ByTimeToContact(World world, double scale)
    {
        const double Ahead = 2.7; // s
        const double Sideways = 1.5; // s
        const double Parallel = 0.5; // rad
        var car = world.Vehicle;
        foreach (ref readonly var other in world.Ego.Speed >= LeastSpeed ? world.Objects.Items : [])
        {
            var (apart, velocity) = (other.Position + new Vec2(car.Length / 2, 0), other.Velocity - new Vec2(world.Ego.Speed, 0));
            if (apart.Length - velocity.Length * scale * Ahead > car.Length + other.Length)
            {
                continue;
            }

            // A rectangle at an angle is taken for the upright one around it.
            var (sin, cos) = (Math.Abs(Math.Sin(other.Heading)), Math.Abs(Math.Cos(other.Heading)));
            var reach = new Vec2(
                car.Length + cos * other.Length + sin * other.Width, car.Width + sin * other.Length + cos * other.Width) / 2;
            if (TimeToContact(apart, velocity, reach) is not var (time, isSideways))
            {
                continue;
            }

            var isAlongside = isSideways && Math.Abs(other.Heading) < Parallel;
            if (isAlongside ? time < scale * Sideways : time < scale * Ahead && apart.X > 0)
            {
                return isAlongside ? new Alarm(SideKind, apart.Y > 0 ? Side.Left : Side.Right) : new Alarm(ForwardRules.Kind);
            }
        }

        return null;
    }

    /// <summary>The plain rule for lane changes, where a vehicle is abreast in the lane that it leads to.</summary>
    /// <param name="preview">How far ahead the drift is carried, s.</param>
    private static Alarm? ByDrift(World world, double preview)
    {
        const double LeastOffset = 0.5; // m
        const double Line = 1.7; // m
        const double Margin = 2; // m before and behind the own car
        if (world.Lane is not { } lane || world.Ego.Speed < LeastSpeed)
        {
            return null;
        }

        var side = Math.Sign(lane.Offset);
        var isLeaving = Math.Abs(lane.Offset) > LeastOffset && side * (lane.Offset + preview * lane.LateralSpeed) > Line;
        foreach (ref readonly var other in isLeaving ? world.Objects.Items : [])
        {
            var ahead = other.Position.X + world.Vehicle.Length / 2;
            var isAbreast = Math.Abs(ahead) < (world.Vehicle.Length + other.Length) / 2 + Margin;
            if (isAbreast && Math.Round((other.Position.Y + lane.Offset) / lane.Width) == side)
            {
                return new Alarm(SideKind, (Side)side);
            }
        }

        return null;
    }

    private static Rule EdgeAt(double danger)
    {
        var confirmed = new Debounce(cycles: 3);
        return EdgeRule.Of(danger, AlertKind.Side, world =>
            confirmed.Update(world.SideThreat.Danger >= danger) ? new Alarm(SideKind, world.SideThreat.Side) : null);
    }
}
