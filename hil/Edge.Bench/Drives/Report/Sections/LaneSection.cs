using Edge.Algorithms;
using Edge.Runtime.Warnings;

namespace Edge.Bench.Report;

/// <summary>The car's place in its lane, how surely the camera saw it, and the mount that the box learnt.</summary>
internal sealed class LaneSection : IReportSection
{
    private readonly Trace _offset = new(), _width = new(), _confidence = new(), _pitch = new(), _yaw = new();
    private double _lastSeen = double.NaN, _secondsSeen;
    private Row? _mount;
    private int _moves;

    public string Title => "Lane and camera";

    public IEnumerable<string> Topics => ["lane", "camera_mount"];

    public void Read(Row row)
    {
        if (row.Topic == "lane")
        {
            _secondsSeen += row.Time - _lastSeen < 0.2 ? row.Time - _lastSeen : 0;
            _lastSeen = row.Time;
            _offset.Add(row.Time, row["offset"]);
            _width.Add(row.Time, row["width"]);
            _confidence.Add(row.Time, row["confidence"]);
        }
        else
        {
            (_mount, _moves) = (row, _moves + (row["moved"] > 0 ? 1 : 0));
            _pitch.Add(row.Time, row["pitch_deg"]);
            _yaw.Add(row.Time, row["yaw_deg"]);
        }
    }

    public IEnumerable<Figure> ForMoment(Moment moment)
    {
        if (moment.Incident.Kind is not ("lane_departure" or "side" or Incident.Bookmark) || moment.Rows("lane").Count == 0)
        {
            yield break;
        }

        IEnumerable<Sample> Margin(Side side) => moment.Series(
            moment.Rows("lane"),
            row => LaneDepartureWarning.Margin(side, row["offset"], row["width"], moment.Drive.Geometry.Width));
        yield return moment.Plot("From the tyres to the lines", "m").Threshold("paint", 0, Ink.Muted)
            .Line("left", Margin(Side.Left)).Line("right", Margin(Side.Right), Ink.Other);
        yield return moment.Plot("Speed across the lane", "m/s, left positive").Include(-0.5, 0.5)
            .Line("own", moment.Series("lane", "lateral_speed"));
        yield return moment.Plot("Confidence in the lane", "").Include(0, 1)
            .Line("both lines", moment.Series("lane", "confidence"));
    }

    public IEnumerable<Figure> ForDrive(Survey drive)
    {
        if (double.IsNaN(_lastSeen))
        {
            yield break;
        }

        yield return drive.Plot("Offset from the lane's centre", "m, left positive", columns: 2).Include(-0.5, 0.5)
            .Line("mean", _offset.Mean);
        yield return new Facts(
            "Camera",
            [
                ("lane seen", $"{100 * _secondsSeen / Math.Max(drive.Until - drive.From, _secondsSeen):0}% of the time"),
                .. _mount is null ? [] : Describe(_mount),
            ]);
        yield return drive.Plot("Lane width", "m", columns: 1).Include(3, 4).Line("mean", _width.Mean);
        yield return drive.Plot("Confidence in the lane", "", columns: 1).Include(0, 1).Line("least", _confidence.Least);

        // A trace breaks its line between rows that are as far apart as the mount's.
        static IEnumerable<Sample> Joined(Trace trace) => trace.Mean.Where(sample => double.IsFinite(sample.Y));
        if (Joined(_pitch).Count() > 1)
        {
            yield return drive.Plot("The camera's mount", "°", columns: 1).Include(-1, 1)
                .Line("pitch, down", Joined(_pitch)).Line("yaw, left", Joined(_yaw), Ink.Other);
        }
    }

    private (string, string)[] Describe(Row mount) =>
    [
        ("pitch, down positive", $"{Words.Number(mount["pitch_deg"])}°"),
        ("yaw, left positive", $"{Words.Number(mount["yaw_deg"])}°"),
        ("height", $"{Words.Number(mount["height"])} m"),
        ("mount", mount["settled"] > 0 ? "settled" : "still being learnt"),
        ("found moved", _moves switch { 0 => "never", 1 => "once", _ => $"{_moves} times" }),
    ];
}
