using System.Text;
using Edge.Algorithms.Numerics;
using Edge.Bench.Tracks;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Tracks;

/// <summary>Tracks from formulas, on a road of three lanes that runs east with lane 1 along y = 0.</summary>
internal static class MadeTraffic
{
    public const string Origin = """{"lat_deg": 48.5, "lon_deg": 9.3, "lane_lines_y": [-1.75, 1.75, 5.25, 8.75]}""";

    public static RecordedTrack Track(string id, double duration, Func<double, Vec2> place) => new(id, 4.6, 1.85,
    [
        .. from step in Enumerable.Range(0, (int)Math.Round(10 * duration) + 1)
           let time = step / 10.0
           let velocity = (place(time + 1e-4) - place(time - 1e-4)) / 2e-4
           select new Pose(time, place(time), velocity.Length > 0 ? velocity.Angle : 0, velocity.Length),
    ]);

    /// <summary>At 20 m/s from lane 1 to lane 2, between 2 and 7 s. Its centre crosses the line at 4.5 s.</summary>
    public static RecordedTrack Changer(string id) =>
        Track(id, 9, t => new Vec2(20 * t, 1.75 - 1.75 * Math.Cos(Math.PI * Math.Clamp((t - 2) / 5, 0, 1))));

    /// <summary>From 15 m/s it brakes at 3 m/s² from 2 s on, and stands at x = 67.5.</summary>
    public static RecordedTrack Stopper(string id) =>
        Track(id, 9, t => new Vec2(15 * Math.Min(t, 7) - 1.5 * Math.Pow(Math.Clamp(t - 2, 0, 5), 2), 0));

    public static RecordedTrack MovedBy(this RecordedTrack track, double east, double north) => track with
    {
        Poses = [.. track.Poses.Select(pose => pose with { Position = pose.Position + new Vec2(east, north) })],
    };

    public static string Csv(params RecordedTrack[] tracks) => new StringBuilder("id,t,x,y,heading,speed,length,width,kind\n")
        .AppendJoin("", tracks.SelectMany(track => track.Poses.Select(pose =>
            $"{track.Id},{pose.T:0.0},{pose.Position.X:0.000},{pose.Position.Y:0.000},"
            + $"{pose.Yaw:0.0000},{pose.Speed:0.000},4.6,1.85,car\n")))
        .ToString();

    public static string Write(Scratch scratch, params RecordedTrack[] tracks)
    {
        scratch.Write("origin.json", Origin);
        return scratch.Write("run.csv", Csv(tracks));
    }
}
