using Edge.Bench.Assess;
using Edge.Bench.Simulation;
using Edge.Runtime.Beliefs;

namespace Edge.Bench.Evidence;

/// <summary>The forward warning in real rear-end conflicts, and in real ordinary driving.</summary>
internal sealed class ForwardGroup(Inquiry inquiry)
{
    private const double HardBraking = 0.4 * ForwardRules.G; // m/s²: a driver who brakes like this was rightly warned
    private const double BrakingWithin = 3; // s after the warning
    private const double BrakingWindow = 0.5; // s over which a table's speeds give a deceleration
    private const double Settling = 1.5; // s of an event's log that are played before the part that is judged
    private const double LongestPause = 1; // s: a table's track is cut at a longer one
    private const string Kind = ForwardRules.Kind;

    private static readonly BoxPlan Box = new() { Vehicle = FollowingFrames.Vehicle };
    private static readonly Source HundredCar = new("100-Car study, raw radar frames", IsReal: true);

    private static readonly Metric Conflicts = new("forward.100car.timely", "Timely, 100-Car", Sense.Timely, HundredCar, Kind);

    private static readonly Metric Quadris = new(
        "forward.quadris.timely", "Timely, QUADRIS", Sense.Timely, new("QUADRIS leads, made-up follower", IsReal: true), Kind);

    private static readonly Metric Moving = False("100car.false_moving", "100-Car, moving lead", HundredCar, Conflicts);
    private static readonly Metric Standing = False("100car.false_standing", "100-Car, standing", HundredCar, Conflicts);
    private static readonly Metric OpenAcc = False("openacc.false", "OpenACC", new("JRC OpenACC", IsReal: true), Quadris);
    private static readonly Metric I80 = False("i80.false", "I-80", new("NGSIM I-80", IsReal: true), Quadris);

    public static Group Group { get; } = new(
        "forward",
        "The forward warning",
        "A warning is timely if it begins in the 3 s before the last moment at which a driver who brakes at 0.7 g, 1.2 s later, "
        + "stays behind the lead. In ordinary driving it is false unless the driver brakes at 0.4 g within 3 s.",
        inquiry => new ForwardGroup(inquiry).Plan());

    private static Metric False(string id, string data, Source source, Metric timely) =>
        new($"forward.{id}", $"False, {data}", Sense.FalsePerHour, source, Kind) { PriceOf = timely.Id };

    private static Drive DriveOf(string name, List<TimedFrame> frames) => new(name, Box, box => new FrameRun(box, frames));

    /// <summary>A table has neither steering nor a lane.</summary>
    private static Drive TableDrive(string name, List<TimedFrame> frames) => DriveOf(name, frames) with { Idle = Method.Hmms };

    private static double Time(CsvTable table, string column) =>
        table.RequiredNumber(table.Column(column), -TrackFile.LatestTime, TrackFile.LatestTime);

    private static string? CarOf(CsvTable table) => table.Text(table.Column("car")) is not "" and var car ? car : null;

    private static bool BrakesHardAfter(Alarm alarm, List<double> hardBraking) =>
        hardBraking.Exists(time => time >= alarm.Time && time <= alarm.Time + BrakingWithin);

    /// <summary>The times at which a table's speed has just fallen at that rate.</summary>
    private static List<double> HardBrakingIn(List<TrackSample> samples)
    {
        List<double> times = [];
        for (int now = 1, then = 0; now < samples.Count; now++)
        {
            while (then + 1 < now && samples[now].T - samples[then + 1].T >= BrakingWindow - 1e-3)
            {
                then++;
            }

            if (samples[then].Speed - samples[now].Speed >= HardBraking * (samples[now].T - samples[then].T))
            {
                times.Add(samples[now].T);
            }
        }

        return times;
    }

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

    private IEnumerable<Job> Plan() =>
    [
        .. ConflictJobs(),
        .. QuadrisJobs(),
        .. OrdinaryJobs(),
        .. FollowingJobs("forward/openacc/tracks.csv", "OpenACC", OpenAcc),
        .. FollowingJobs("tracks/i80-following.csv", "I-80", I80),
    ];

    private IEnumerable<Job> ConflictJobs()
    {
        if (inquiry.Find("forward/100car/conflicts.csv") is not { } events
            || inquiry.Find("forward/100car/conflicts.log") is not { } frames)
        {
            yield break;
        }

        var log = new EventLog(frames, Box, inquiry.Remark);
        using var table = new CsvTable(events, "event", "start", "deadline", "impact");
        while (table.Read())
        {
            var name = $"100-Car conflict {table.RequiredText(table.Column("event"))}";
            var drive = DriveOf(name, log.Between(Time(table, "start") - Settling, Time(table, "impact") + Settling));
            var (deadline, car) = (Time(table, "deadline"), CarOf(table));
            yield return () => inquiry.Judge(drive, ForwardRules.For, hearing => [hearing.Timely(Conflicts, deadline, car)]);
        }
    }

    private IEnumerable<Job> QuadrisJobs()
    {
        if (inquiry.Find("forward/quadris/deadlines.csv") is not { } deadlines
            || inquiry.Find("forward/quadris/tracks.csv") is not { } path)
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
            var (deadline, lead) = (Time(table, "deadline"), id.Split('-')[0]);
            yield return () => inquiry.Judge(drive, ForwardRules.For, hearing => [hearing.Timely(Quadris, deadline, lead)]);
        }
    }

    private IEnumerable<Job> OrdinaryJobs()
    {
        if (inquiry.Find("forward/100car/ordinary.csv") is not { } events
            || inquiry.Find("forward/100car/ordinary.log") is not { } frames)
        {
            yield break;
        }

        var log = new EventLog(frames, Box, inquiry.Remark);
        using var table = new CsvTable(events, "event", "from", "to");
        while (table.Read())
        {
            var (from, to) = (Time(table, "from"), Time(table, "to"));
            var name = $"100-Car before {table.RequiredText(table.Column("event"))}";
            var drive = DriveOf(name, log.Between(from - Settling, to + BrakingWithin));
            var car = CarOf(table);
            yield return () => JudgeOrdinary(drive, from, to, car);
        }
    }

    private IEnumerable<Outcome> JudgeOrdinary(Drive drive, double from, double to, string? car)
    {
        List<double> hardBraking = [];
        var hours = (to - from) / 3600;
        bool IsFalse(Alarm alarm) => alarm.Time >= from && alarm.Time <= to && !BrakesHardAfter(alarm, hardBraking);

        return inquiry.Judge(
            drive,
            ForwardRules.For,
            hearing =>
            [
                hearing.False(Moving, hours, alarm => IsFalse(alarm) && !alarm.IsAtStanding, car),
                hearing.False(Standing, hours, alarm => IsFalse(alarm) && alarm.IsAtStanding, car),
            ],
            watch: (run, contender, loop) =>
            {
                if (loop == run.Loop && loop.World.Readings[Quantity.Accel] <= -HardBraking)
                {
                    hardBraking.Add(run.Time);
                }
            });
    }

    private IEnumerable<Job> FollowingJobs(string file, string data, Metric metric) =>
        from track in inquiry.Find(file) is { } path ? TrackFile.Read(path) : []
        from samples in Unbroken(track)
        where samples.Count > 1
        select (Job)(() =>
        {
            var drive = TableDrive($"{data} {track.Id} from {samples[0].T:0.#} s", FollowingFrames.Of(samples));
            var (hours, hardBraking) = ((samples[^1].T - samples[0].T) / 3600, HardBrakingIn(samples));
            return inquiry.Judge(
                drive,
                ForwardRules.For,
                hearing => [hearing.False(metric, hours, alarm => !BrakesHardAfter(alarm, hardBraking), track.Id)]);
        });
}
