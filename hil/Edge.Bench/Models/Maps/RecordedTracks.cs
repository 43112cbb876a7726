using System.Text.Json;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Recording;

namespace Edge.Bench.Maps;

/// <summary>Reads the way of the own car's front bumper from a recording.</summary>
internal static class RecordedTracks
{
    /// <summary>Between the poses that are kept, and the longest step that is no gap in the drive; m.</summary>
    private const double Spacing = 1, LongestStep = 10;

    /// <summary>A pose that is known worse than this says nothing of a lane, m.</summary>
    private const double WorstSigma = 5;

    /// <summary>A track for each stretch without a gap.</summary>
    public static IEnumerable<List<MapPose>> Read(string path, LocalFrame frame)
    {
        using var drive = Drive.Open(path);
        var (antenna, track) = (drive.OpenSetup().Vehicle.Geometry.Antenna, new List<MapPose>());
        foreach (var message in drive.Read("ego"))
        {
            if (PoseOf(JsonElement.Parse(message.Data.Span), frame, antenna) is not { } pose)
            {
                continue;
            }

            var step = track.Count == 0 ? Spacing : (pose.Front - track[^1].Front).Length;
            if (step > LongestStep)
            {
                yield return track;
                track = [];
            }

            if (step >= Spacing)
            {
                track.Add(pose);
            }
        }

        yield return track;
        drive.Problems.ToList().ForEach(Console.Error.WriteLine);
    }

    private static MapPose? PoseOf(JsonElement row, LocalFrame frame, Vec2 antenna)
    {
        var (direction, sigma) = (Vec2.FromAngle(LocalFrame.YawOf(Number("heading_deg"))), Number("position_sigma"));
        var front = frame.ToLocal(new GeoPoint(Number("lat_deg"), Number("lon_deg"))) - antenna.OutOf(direction);
        return sigma < WorstSigma && double.IsFinite(front.X + front.Y)
            ? new MapPose(front, direction, Covariance2.FromSigmas(sigma, sigma) * 0.5)
            : null;

        double Number(string field) =>
            row.TryGetProperty(field, out var value) && value.ValueKind == JsonValueKind.Number ? value.GetDouble() : double.NaN;
    }
}
