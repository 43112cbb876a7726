using Edge.Bench.Assess;
using Edge.Bench.Simulation;

namespace Edge.Bench.Evidence;

/// <summary>The sets of real car following.</summary>
internal enum ForwardData
{
    HundredCar,
    Quadris,
    OpenAcc,
    I80,
}

/// <summary>A real drive behind another car.</summary>
/// <param name="Cluster">The car or the real lead. Drives that share one are not independent.</param>
internal abstract record ForwardCase(ForwardData Data, Drive Drive, string? Cluster);

/// <param name="Deadline">The last moment for a warning, on the drive's clock.</param>
internal sealed record ConflictCase(ForwardData Data, Drive Drive, string? Cluster, double Deadline)
    : ForwardCase(Data, Drive, Cluster);

/// <summary>Ordinary driving, between two times of the drive's clock.</summary>
/// <param name="Samples">Of a table. A log has none, and its accelerometer shows the braking.</param>
internal sealed record OrdinaryCase(
    ForwardData Data, Drive Drive, string? Cluster, double From, double To, List<TrackSample> Samples)
    : ForwardCase(Data, Drive, Cluster);

/// <summary>Reads the real conflicts and the real ordinary driving of a folder of public data.</summary>
internal sealed class ForwardCases(string folder, Action<string> remark)
{
    private const double Settling = 1.5; // s of an event's log that are played before the part that is judged
    private const double LongestPause = 1; // s: a table's track is cut at a longer one

    private static readonly BoxPlan Box = new() { Vehicle = FollowingFrames.Vehicle };

    public List<ForwardCase> Read() =>
    [
        .. Conflicts(),
        .. Quadris(),
        .. Ordinary(),
        .. Following("forward/openacc/tracks.csv", "OpenACC", ForwardData.OpenAcc),
        .. Following("tracks/i80-following.csv", "I-80", ForwardData.I80),
    ];

    private static Drive DriveOf(string name, List<TimedFrame> frames) => new(name, Box, box => new FrameRun(box, frames));

    /// <summary>A table has neither steering nor a lane.</summary>
    private static Drive TableDrive(string name, List<TimedFrame> frames) => DriveOf(name, frames) with { Idle = Method.Hmms };

    private static double Time(CsvTable table, string column) =>
        table.RequiredNumber(table.Column(column), -TrackFile.LatestTime, TrackFile.LatestTime);

    private static string? CarOf(CsvTable table) => table.Text(table.Column("car")) is not "" and var car ? car : null;

    private static IEnumerable<List<TrackSample>> Unbroken(Track track)
    {
        List<TrackSample> part = [];
        foreach (var sample in track.Samples.Where(sample => sample.Speed is not null))
        {
            if (part is [.., var last] && sample.T - last.T > LongestPause)
            {
                yield return part;
                part = [];
            }

            part.Add(sample);
        }

        yield return part;
    }

    private string? Find(string name) => Inquiry.Find(folder, name, remark);

    private IEnumerable<ForwardCase> Conflicts()
    {
        if (Find("forward/100car/conflicts.csv") is not { } events || Find("forward/100car/conflicts.log") is not { } frames)
        {
            yield break;
        }

        var log = new EventLog(frames, Box, remark);
        using var table = new CsvTable(events, "event", "start", "deadline", "impact");
        while (table.Read())
        {
            var name = $"100-Car conflict {table.RequiredText(table.Column("event"))}";
            var drive = DriveOf(name, log.Between(Time(table, "start") - Settling, Time(table, "impact") + Settling));
            yield return new ConflictCase(ForwardData.HundredCar, drive, CarOf(table), Time(table, "deadline"));
        }
    }

    private IEnumerable<ForwardCase> Quadris()
    {
        if (Find("forward/quadris/deadlines.csv") is not { } deadlines || Find("forward/quadris/tracks.csv") is not { } path)
        {
            yield break;
        }

        var tracks = TrackFile.Read(path).ToDictionary(track => track.Id);
        using var table = new CsvTable(deadlines, "id", "deadline");
        while (table.Read())
        {
            var id = table.RequiredText(table.Column("id"));
            var frames = tracks.TryGetValue(id, out var track) ? FollowingFrames.Of(track.Samples) : [];
            var drive = frames.Count > 0
                ? TableDrive($"QUADRIS {id}", frames)
                : throw table.Error($"id {id} has no speeds in {path}; remove the row");

            // An id is that of a real lead, a dash, and the follower's headway.
            yield return new ConflictCase(ForwardData.Quadris, drive, id.Split('-')[0], Time(table, "deadline"));
        }
    }

    private IEnumerable<ForwardCase> Ordinary()
    {
        if (Find("forward/100car/ordinary.csv") is not { } events || Find("forward/100car/ordinary.log") is not { } frames)
        {
            yield break;
        }

        var log = new EventLog(frames, Box, remark);
        using var table = new CsvTable(events, "event", "from", "to");
        while (table.Read())
        {
            var (from, to) = (Time(table, "from"), Time(table, "to"));
            var name = $"100-Car before {table.RequiredText(table.Column("event"))}";
            var drive = DriveOf(name, log.Between(from - Settling, to + HardBraking.Within));
            yield return new OrdinaryCase(ForwardData.HundredCar, drive, CarOf(table), from, to, Samples: []);
        }
    }

    private IEnumerable<ForwardCase> Following(string file, string name, ForwardData data) =>
        from track in Find(file) is { } path ? TrackFile.Read(path) : []
        from samples in Unbroken(track)
        where samples.Count > 1
        let drive = TableDrive($"{name} {track.Id} from {samples[0].T:0.#} s", FollowingFrames.Of(samples))
        select new OrdinaryCase(data, drive, track.Id, samples[0].T, samples[^1].T, samples);
}
