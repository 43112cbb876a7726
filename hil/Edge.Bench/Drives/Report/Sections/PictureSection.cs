using System.Buffers.Binary;
using System.Buffers.Text;
using Edge.Algorithms;
using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Drivers.Files;
using Edge.Runtime.Cycle;
using Edge.Runtime.Recording;

namespace Edge.Bench.Report;

/// <summary>What the camera saw before, at and after an incident, with the lane that the box believed in drawn over it.</summary>
internal sealed class PictureSection : IReportSection
{
    private const double Apart = 1.5, Tolerance = 0.7;

    private readonly List<Row> _mounts = [];

    public IEnumerable<string> Topics => ["camera_mount"];

    /// <summary>Only a mount that differs from the last is kept.</summary>
    public void Read(Row row)
    {
        bool Differs(string field, double by) => _mounts is not [.., var last] || Math.Abs(last[field] - row[field]) > by;
        if (Differs("pitch_deg", 0.1) || Differs("yaw_deg", 0.1) || Differs("height", 0.02))
        {
            _mounts.Add(row);
        }
    }

    public IEnumerable<Figure> ForMoment(Moment moment)
    {
        foreach (var seconds in new[] { -Apart, 0, Apart })
        {
            if (moment.RowsAt(RecordingWriter.PictureTopic, seconds, Tolerance) is [var row, ..]
                && row.Text("data") is { } data && Base64.IsValid(data)
                && SizeOf(Convert.FromBase64String(data)) is var (width, height))
            {
                var after = row.Time - moment.Incident.Time;
                var photo = new Photo($"Camera at {Math.Round(after, 1):+0.0;−0.0;0} s", data, width, height);
                if (moment.RowsAt("lane", after, tolerance: 0.1) is [var lane, ..] && moment.Drive.Setup is { } setup
                    && _mounts.Count > 0 && LensOf(setup, width, height) is { } lens)
                {
                    var mount = _mounts.LastOrDefault(mount => mount.Time <= row.Time, _mounts[0]);
                    var warned = seconds == 0 && moment.Incident.Kind == "lane_departure" ? moment.Incident.Side : null;
                    Draw(photo, Believed(lane, mount, setup.Settings.Camera.Left).InPicture(lens), lens, warned);
                    photo.Note = seconds == 0 ? "The lines are the tracked lane, at the mount's mean pitch." : null;
                }

                yield return photo;
            }
        }
    }

    private static LaneMeasurement Believed(Row lane, Row mount, double cameraLeft)
    {
        var height = mount["height"];
        MeasuredLine Line(Side side) => lane.Text($"{side.Name()}_line") is null ? default : new(
            LineType.Unknown, ((int)side * lane["width"] / 2 - lane["offset"] - cameraLeft) / height, lane["confidence"]);
        return new LaneMeasurement(
            Line(Side.Left),
            Line(Side.Right),
            mount["pitch_deg"] * Portable.RadiansPerDegree,
            mount["yaw_deg"] * Portable.RadiansPerDegree + lane["heading"],
            lane["curvature"] * height);
    }

    private static void Draw(Photo photo, in OwnLane lane, in Lens lens, string? warned)
    {
        foreach (var side in new[] { Side.Left, Side.Right })
        {
            var ink = side.Name() == warned ? Ink.Warning : Ink.Good;
            photo.Line(LaneOutline.Of(lane, side, lens)?.Select(pixel => (pixel.X + 0.5, pixel.Y + 0.5)) ?? [], ink);
        }
    }

    /// <summary>Null where the recording names a calibration that it does not hold.</summary>
    private static Lens? LensOf(LoopSetup setup, int width, int height)
    {
        try
        {
            return setup.NewLaneSensor().LensFor(width, height);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>From a baseline JPEG's frame header; null for anything else.</summary>
    private static (int Width, int Height)? SizeOf(ReadOnlySpan<byte> jpeg)
    {
        for (var at = 2;
            at + 9 <= jpeg.Length && jpeg[at] == 0xFF;
            at += 2 + BinaryPrimitives.ReadUInt16BigEndian(jpeg[(at + 2)..]))
        {
            if (jpeg[at + 1] == 0xC0)
            {
                var size = jpeg[(at + 5)..];
                return (BinaryPrimitives.ReadUInt16BigEndian(size[2..]), BinaryPrimitives.ReadUInt16BigEndian(size));
            }
        }

        return null;
    }
}
