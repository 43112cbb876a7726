using Edge.Algorithms.Manoeuvres;
using Edge.Bench.Sumo;
using Edge.Drivers.Files;

namespace Edge.Bench.Assess;

/// <summary>Reads vehicles' tracks from a file.</summary>
internal static class TrackFile
{
    public const double LatestTime = 4e9;

    /// <summary>A table, or SUMO's floating car data.</summary>
    public static IEnumerable<Track> Read(string path) => Read(path, new VehicleTypes());

    /// <param name="types">The sizes of SUMO's vehicles.</param>
    public static IEnumerable<Track> Read(string path, VehicleTypes types) =>
        InputFile.OpenText(path) is var text && text.Peek() == '<'
            ? new FcdTracks(types).Read(new FcdReader(path, text))
            : ReadCsv(path, text);

    /// <summary>The rows may come in any order. Of two for the same vehicle and time, the first counts.</summary>
    private static List<Track> ReadCsv(string path, StreamReader text)
    {
        using var table = new CsvTable(path, text, "id", "t", "speed");
        var (id, t, speed) = (table.Column("id"), table.Column("t"), table.Column("speed"));
        var (offset, width, yawRate) = (table.Column("lane_offset"), table.Column("lane_width"), table.Column("yaw_rate"));
        var (gap, leadSpeed) = (table.Column("gap"), table.Column("lead_speed"));
        if (offset < 0 && gap < 0 && yawRate < 0)
        {
            throw new InputException(path, "has nothing to judge; add a column lane_offset, gap or yaw_rate");
        }

        var tracks = new OrderedDictionary<string, List<TrackSample>>();
        while (table.Read())
        {
            var name = table.RequiredText(id);
            var sample = new TrackSample(
                table.RequiredNumber(t, -LatestTime, LatestTime),
                table.Number(speed, -30, 150),
                table.Number(offset, -20, 20),
                table.Number(gap, -50, 1e5),
                table.Number(leadSpeed, -150, 150));
            (tracks.GetValueOrDefault(name) ?? (tracks[name] = [])).Add(sample with
            {
                LaneWidth = table.Number(width, 1.5, 8),
                Curvature = table.Number(yawRate, -5, 5) is { } rate ? Signals.CurvatureOf(rate, sample.Speed ?? 0) : null,
            });
        }

        return [.. tracks.Select(track =>
            new Track(track.Key, [.. track.Value.OrderBy(sample => sample.T).DistinctBy(sample => sample.T)]))];
    }
}
