namespace Edge.Bench.Simulation;

/// <summary>A true quantity of a vehicle's situation, by which an alert can be judged. NaN where it has no meaning.</summary>
internal sealed record Measure(string Name, string Unit, Func<Vehicle, Traffic, double> Of);

/// <summary>What a test track's reference instruments would measure.</summary>
internal static class Truth
{
    public static IReadOnlyList<Measure> Measures { get; } =
    [
        new("time", "s", (_, traffic) => traffic.Time),
        new("ttc", "s", (car, traffic) => traffic.Ahead(car) is { } leader ? TimeToCollision(car.Speed, leader) : double.NaN),
        new("gap", "m", (car, traffic) => traffic.Ahead(car)?.Gap ?? double.NaN),
        new("speed", "m/s", (car, _) => car.Speed),
        new("along", "m", (car, _) => car.Along + car.Length / 2),
        new("past_line", "m", PastLine),
    ];

    public static Dictionary<string, double> Of(Vehicle car, Traffic traffic) =>
        Measures.ToDictionary(measure => measure.Name, measure => measure.Of(car, traffic));

    /// <summary>As in NHTSA's test: the follower keeps its speed, and a braking leader goes on braking until it stands.</summary>
    public static double TimeToCollision(double speed, Leader leader)
    {
        var (closing, braking) = (speed - leader.Speed, leader.Speed > 0 ? -leader.Accel : 0);
        if (braking < 0.01)
        {
            return closing > 0 ? leader.Gap / closing : double.PositiveInfinity;
        }

        var whileMoving = (Math.Sqrt(closing * closing + 2 * braking * Math.Max(leader.Gap, 0)) - closing) / braking;
        return whileMoving <= leader.Speed / braking
            ? whileMoving
            : (leader.Gap + leader.Speed * leader.Speed / (2 * braking)) / speed;
    }

    /// <summary>
    /// How far the front tyre's outside is beyond the inner edge of the marking that the car's centre is nearer to.
    /// </summary>
    private static double PastLine(Vehicle car, Traffic traffic)
    {
        const double FrontOverhang = 0.9;
        var road = traffic.Road;
        if (car.Route != road.Route)
        {
            return double.NaN;
        }

        var axle = road.Route.Locate(car.Front - car.Direction * FrontOverhang, car.Along).Offset;
        var laneMiddle = Math.Round(car.Offset / road.LaneWidth) * road.LaneWidth;
        return Math.Abs(axle - laneMiddle) + (car.Width + road.LineWidth - road.LaneWidth) / 2;
    }
}
