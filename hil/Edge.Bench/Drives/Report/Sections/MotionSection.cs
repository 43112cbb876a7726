using Edge.Algorithms.Numerics;

namespace Edge.Bench.Report;

/// <summary>What the own car and its lead did around an incident.</summary>
internal sealed class MotionSection : IReportSection
{
    public const double KmhPerMps = 3.6;

    public IEnumerable<Figure> ForMoment(Moment moment)
    {
        yield return moment.Plot("Speed", "km/h").Include(0, 10).Within(0, 1000)
            .Line("own", moment.Series("ego", "speed", KmhPerMps))
            .Line("lead", moment.Series("lead", "speed", KmhPerMps), Ink.Other);
        if (moment.Incident.Kind is "lane_departure" or "side" or "cooperative" or Incident.Bookmark)
        {
            yield return moment.Plot("Steering", "left positive").Include(-5, 5)
                .Line("wheel, °", moment.Series("ego", "steering_deg"))
                .Line("yaw rate, °/s", moment.Series("ego", "yaw_rate", 1 / Portable.RadiansPerDegree), Ink.Muted);
        }

        if (moment.Incident.Kind is not ("lane_departure" or Incident.Fault))
        {
            yield return moment.Plot("Acceleration", "m/s²").Include(-2, 2)
                .Line("own", moment.Series("ego", "accel"))
                .Line("lead", moment.Series("lead", "accel"), Ink.Other);
        }
    }
}
