using Edge.Algorithms.Numerics;

namespace Edge.Bench.Report;

/// <summary>A junction from above, with the turns that the box expected, and the odds behind a cross-traffic alert.</summary>
internal sealed class JunctionSection : IReportSection
{
    private const double HalfZone = 1.15, Surroundings = 14;

    // Lanes are recorded once, when their junction first matters, which may be long before an alert.
    private readonly Dictionary<double, Dictionary<double, Row>> _lanes = [];

    public IEnumerable<string> Topics => ["junction_lane"];

    public void Read(Row row) => (_lanes.GetValueOrDefault(row["junction"]) ?? (_lanes[row["junction"]] = []))[row["lane"]] = row;

    public IEnumerable<Figure> ForMoment(Moment moment)
    {
        if (moment.Incident.Kind is not ("cross_traffic" or Incident.Bookmark)
            || moment.RowsAt("cross_traffic") is not [var threat, ..])
        {
            yield break;
        }

        var rows = moment.Rows("cross_traffic").Where(row => row["id"] == threat["id"]).ToList();
        yield return FromAbove(threat, rows);
        yield return moment.Plot("Odds", "").Include(0, 1)
            .Line("these turns", moment.Series(rows, row => row["p_route"]), Ink.Muted)
            .Line("conflict", moment.Series(rows, row => row["p_conflict"]), Ink.Other)
            .Line("urgent", moment.Series(rows, row => row["p_warn"]), Ink.Warning);
        yield return Intent(moment, "Own driver's turn", id: 0);
        yield return Intent(moment, "Other driver's turn", threat["id"]);
    }

    private static Plot Intent(Moment moment, string title, double id)
    {
        var rows = moment.Rows("turn_intent").Where(row => row["id"] == id).ToList();
        return moment.Plot(title, "").Include(0, 1)
            .Line("left", moment.Series(rows, row => row["p_left"]), Ink.Third)
            .Line("straight on", moment.Series(rows, row => row["p_straight"]), Ink.Own)
            .Line("right", moment.Series(rows, row => row["p_right"]), Ink.Other);
    }

    private static Vec2[] Points(double[] numbers) => [.. numbers.Chunk(2).Select(pair => new Vec2(pair[0], pair[^1]))];

    private Plan FromAbove(Row threat, List<Row> history)
    {
        var lanes = _lanes.GetValueOrDefault(threat["junction"], []);
        var plan = new Plan("Junction from above") { Height = 260, North = Math.PI / 2 }
            .Include(new Vec2(-Surroundings, -Surroundings), new Vec2(Surroundings, Surroundings));
        foreach (var lane in lanes.Values)
        {
            plan.Road(Points(lane.List("path")), lane["width"]);
        }

        if (Points(threat.List("zone")) is [var enter, var exit])
        {
            var across = (exit - enter).Unit.Left * HalfZone;
            plan.Area([enter - across, exit - across, exit + across, enter + across], Ink.Warning, 0.6)
                .Explain("zone", Ink.Warning);
        }

        foreach (var (car, turn, ink) in new[] { ("own", "turn", Ink.Own), ("other", "other_turn", Ink.Other) })
        {
            var before = history.Where(row => row.Time <= threat.Time && row["junction"] == threat["junction"]);
            plan.Line(before.SelectMany(row => Points(row.List(car)).Take(1)), ink, fit: false)
                .Line(Points(lanes.GetValueOrDefault(threat[turn])?.List("path") ?? []), ink, dashed: true);
            if (threat.List(car) is [var x, var y, var yaw, var length])
            {
                plan.Vehicle(new Vec2(x, y) - Vec2.FromAngle(yaw) * (length / 2), yaw, ink, length).Explain(car, ink);
            }
        }

        return plan;
    }
}
