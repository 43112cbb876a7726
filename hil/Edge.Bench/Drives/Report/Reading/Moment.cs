using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Drivers.Hmi;

namespace Edge.Bench.Report;

/// <summary>Every topic's rows in the seconds around an incident.</summary>
internal sealed class Moment(Incident incident, Survey drive)
{
    public const double Before = 8, After = 4;

    private readonly Dictionary<string, List<Row>> _rows = [];

    public Incident Incident => incident;

    /// <summary>Of each cycle, by the seconds since the incident.</summary>
    public List<(double Time, Lamps Lamps)> Lamps { get; } = [];

    public Survey Drive => drive;

    public IEnumerable<string> Topics => _rows.Keys;

    /// <summary>
    /// Where the box believed its front bumper to be, and its yaw from east; null without a position and heading.
    /// </summary>
    public (LocalFrame Frame, double Yaw)? Pose
    {
        get
        {
            if (RowsAt("ego") is not [{ Place: { } antenna } ego, ..] || double.IsNaN(ego["heading_deg"]))
            {
                return null;
            }

            var yaw = LocalFrame.YawOf(ego["heading_deg"]);
            return (new LocalFrame(new LocalFrame(antenna).ToGeo(-drive.Geometry.Antenna.OutOf(Vec2.FromAngle(yaw)))), yaw);
        }
    }

    public void Add(Row row) => (_rows.GetValueOrDefault(row.Topic) ?? (_rows[row.Topic] = [])).Add(row);

    public IReadOnlyList<Row> Rows(string topic) => _rows.GetValueOrDefault(topic) ?? [];

    /// <summary>The rows of the one cycle nearest to some seconds after the incident; none if none is near.</summary>
    public Row[] RowsAt(string topic, double seconds = 0, double tolerance = 0.6)
    {
        var nearest = Rows(topic).MinBy(row => Math.Abs(row.Time - incident.Time - seconds));
        return Math.Abs(nearest?.Time - incident.Time - seconds ?? double.NaN) <= tolerance
            ? [.. Rows(topic).Where(row => row.Time == nearest!.Time)]
            : [];
    }

    public IEnumerable<Sample> Series(string topic, string field, double scale = 1) =>
        Series(Rows(topic), row => row[field] * scale);

    /// <summary>Over the seconds since the incident. The line breaks where rows are missing.</summary>
    public IEnumerable<Sample> Series(IEnumerable<Row> rows, Func<Row, double> value, double longestSilence = 0.35)
    {
        var last = double.NaN;
        foreach (var row in rows)
        {
            if (row.Time - last > longestSilence)
            {
                yield return new Sample(double.NaN, double.NaN);
            }

            last = row.Time;
            yield return new Sample(row.Time - incident.Time, value(row));
        }
    }

    /// <summary>An empty plot of these seconds, with every incident in them marked.</summary>
    public Plot Plot(string title, string unit) =>
        drive.Incidents.Aggregate(
            new Plot(title, unit, -Before, After), (plot, other) => plot.Mark(other.Time - incident.Time, other.Ink));

    /// <summary>From the earth into the vehicle frame at the incident; NaN where that is not known.</summary>
    public Func<GeoPoint?, Vec2> ToVehicle()
    {
        var pose = Pose;
        return place => pose is var (frame, yaw) && place is { } known
            ? frame.ToLocal(known).Into(Vec2.FromAngle(yaw))
            : new Vec2(double.NaN, double.NaN);
    }

    /// <summary>A plan in the vehicle frame at the incident, with the own car and the way that it came and went.</summary>
    public Plan Above(string title, double height = 160, int columns = 1)
    {
        var (car, toVehicle) = (drive.Geometry, ToVehicle());
        Vec2[] Track(bool past) =>
            [.. Rows("ego").Where(row => row.Time <= incident.Time == past).Select(row => toVehicle(row.Place))];
        return new Plan(title) { Height = height, Columns = columns, North = Math.PI / 2 - Pose?.Yaw }
            .Line(Track(past: true), Ink.Own, fit: false)
            .Line(Track(past: false), Ink.Own, dashed: true, fit: false)
            .Vehicle(new Vec2(-car.Length / 2, 0), 0, Ink.Own, car.Length, car.Width)
            .Include(new Vec2(-12, 0), new Vec2(20, 0))
            .Explain("own car", Ink.Own);
    }
}
