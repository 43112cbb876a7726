using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;

namespace Edge.Bench.Report;

/// <summary>The others, as the box saw them: the gap to the lead, and everyone from above.</summary>
internal sealed class TrafficSection : IReportSection
{
    private const double CarLength = 4.6, Nearby = 120;

    public IEnumerable<Figure> ForMoment(Moment moment)
    {
        if (moment.Incident.Kind is not ("forward" or "side" or "hazard" or Incident.Bookmark))
        {
            yield break;
        }

        yield return moment.Rows("road").Count > 0 ? TracksPlan.Of(moment) : FromAbove(moment);
        yield return moment.Plot("Gap to the lead", "m").Include(0, 10).Line("gap", moment.Series("lead", "gap"), Ink.Other);
        yield return moment.Plot("Time to the lead", "s").Include(0, 3).Within(0, 8)
            .Line("to collision", moment.Series("lead", "ttc"), Ink.Other)
            .Line("headway", moment.Series("lead", "thw"), Ink.Muted);
    }

    /// <summary>For recordings of release 0.1, which hold only the lead and the senders of CAMs.</summary>
    private static Plan FromAbove(Moment moment)
    {
        var (plan, toVehicle) = (moment.Above("From above"), moment.ToVehicle());
        foreach (var lead in moment.RowsAt("lead", tolerance: 0.15))
        {
            // The lead's offset counts from the bend that the own car is in.
            var curvature = moment.RowsAt("ego").Select(ego => ego["yaw_rate"] / Math.Max(ego["speed"], 1))
                .FirstOrDefault(double.IsFinite);
            var along = lead["gap"] + CarLength / 2;
            var centre = new Vec2(along, lead["offset"] + curvature * along * along / 2);
            plan.Vehicle(centre, curvature * along, Ink.Other).Label(centre, $"{lead["gap"]:0} m", Ink.Other)
                .Explain("lead", Ink.Other);
        }

        // A hazard may lie further ahead than the other traffic that matters.
        var reach = Nearby + moment.Incident.Values.Where(value => value is ("distance", > 0)).Sum(value => value.Value);
        foreach (var other in moment.RowsAt("neighbours").Where(row => toVehicle(row.Place).Length < reach))
        {
            var heading = LocalFrame.YawOf(other["heading_deg"]) - moment.Pose!.Value.Yaw;
            plan.Vehicle(toVehicle(other.Place) - Vec2.FromAngle(heading) * (CarLength / 2), heading, Ink.Third, strength: 0.8)
                .Explain("by radio", Ink.Third);
        }

        return plan;
    }
}
