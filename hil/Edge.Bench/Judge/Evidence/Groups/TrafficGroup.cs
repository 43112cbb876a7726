using Edge.Algorithms.Numerics;
using Edge.Bench.Lanes;
using Edge.Bench.Radio;
using Edge.Bench.Simulation;
using Edge.Bench.Tracks;
using Edge.Drivers.Files;

namespace Edge.Bench.Evidence;

/// <summary>One place's recorded traffic, with each vehicle as the own car in turn, and crashes made from it.</summary>
internal sealed class TrafficGroup
{
    private const int Draws = 3; // of the GNSS errors, for each of the few lane changes
    private const int MostMeetings = 40; // crashes of crossing runs, for each place
    private const int PairsTried = 20; // for each vehicle, to find them
    private const double BeforeChange = 4; // s before the centre crosses the line, from when a warning belongs to the change
    private const double AfterChange = 2; // s
    private const double LeastSpeed = 0.5; // m/s: a car that is never faster gives no heading, and cannot be warned
    private const double InReach = 60; // m: a vehicle that never comes nearer is not played
    private const string Side = TrafficRules.SideKind;

    private static readonly CameraModel Camera = new() { Width = 320, FramesPerSecond = 15 };
    private static readonly DevicePlan Radio = new RadioModel().Plan(new AirModel { Loss = 0.1 });

    private readonly Inquiry _inquiry;
    private readonly string _place;
    private readonly Site _site;
    private readonly BoxPlan _box;
    private readonly Metric _blindSpot, _inLaneChanges, _side, _rearEnd, _crossing, _any;

    /// <param name="name">Of its folder.</param>
    private TrafficGroup(Inquiry inquiry, string name, Site site)
    {
        (_inquiry, _site) = (inquiry, site);
        _place = name switch { "us101" => "US-101", "lankershim" => "Lankershim", _ => name };
        _box = _site.Map is not { } map ? new BoxPlan()
            : new BoxPlan { Map = map, Files = new Dictionary<string, byte[]> { [map] = CompiledMap(map) } };

        var (id, recorded) = ($"traffic.{name}", new Source("recorded tracks, simulated devices", IsReal: true));
        var made = new Source("crashes made from recorded tracks", IsReal: true);
        _blindSpot = new($"{id}.blind_spot", $"Timely, {_place}, a car in the blind spot", Sense.Timely, made, Side);
        _inLaneChanges = new($"{id}.lane_changes", $"False side, {_place}, in lane changes", Sense.FalseShare, recorded, Side)
        {
            PriceOf = _blindSpot.Id,
        };
        _side = new($"{id}.side", $"False side, {_place}", Sense.FalsePerHour, recorded, Side) { PriceOf = _blindSpot.Id };
        _rearEnd = new($"{id}.keeps_speed", $"Timely, {_place}, the driver keeps speed", Sense.Timely, made, ForwardRules.Kind);
        _crossing = new($"{id}.shifted", $"Timely, {_place}, crossing runs made to meet", Sense.Timely, made);
        _any = new($"{id}.any", $"False, {_place}, every function", Sense.FalsePerHour, recorded);
    }

    public static Group Group { get; } = new(
        "traffic",
        "Among real neighbours",
        "Each vehicle is the own car in turn. The others send CAMs, and every position drifts by 1 m on each axis. "
        + "Nobody crashed, so every warning is false; lane departures are left out, since the tracks have no indicator. "
        + "A side warning is timely 0.5 s before contact; one for crossing paths leaves 1 s to react.",
        Plan);

    private static IEnumerable<Job> Plan(Inquiry inquiry)
    {
        var named = inquiry.Tracks.Count > 0 ? inquiry.Tracks : inquiry.Find("traffic") is { } all ? [all] : [];
        var folders = named.SelectMany(TablesIn).DistinctBy(Path.GetFullPath)
            .GroupBy(file => Path.GetDirectoryName(Path.GetFullPath(file))!).ToList();
        if (folders.CountBy(files => Path.GetFileName(files.Key)).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new InputException(twice, "is the name of two folders of tracks, whose figures go by it; rename one");
        }

        return
            from files in folders
            let place = new TrafficGroup(inquiry, Path.GetFileName(files.Key), Site.Of(Path.GetDirectoryName(files.First())!))
            from job in place.JobsFor([.. files.Select(file => RecordedTraffic.Read(file, place._site))])
            select job;
    }

    private static IEnumerable<string> TablesIn(string path)
    {
        if (!Directory.Exists(path))
        {
            return [path];
        }

        static bool IsTable(string file) =>
            file.ToLowerInvariant() is var name && (name.EndsWith(".csv") || name.EndsWith(".csv.gz"));
        var butHidden = new EnumerationOptions { RecurseSubdirectories = true };
        var files = Directory.EnumerateFiles(path, "*", butHidden).Where(IsTable).ToList();
        return files.Count > 0
            ? files.Order(StringComparer.Ordinal)
            : throw new InputException(path, "holds no .csv; name the folder of the tracks");
    }

    /// <summary>Once, since thousands of loops are built on it.</summary>
    private static byte[] CompiledMap(string path) => Junctions.TestGround.Load(path).Bytes;

    private static bool IsAboutTraffic(Alarm alarm) => alarm.Kind != DepartureRules.Kind;

    private static bool ComesNear(RecordedTrack own, RecordedTrack other) =>
        Array.Exists(own.Poses, pose => other.Covers(pose.T) && (other.At(pose.T).Position - pose.Position).Length < InReach);

    private IEnumerable<Job> JobsFor(RecordedTraffic[] files)
    {
        // The simulated car is a RAV4, whatever was recorded.
        var rav4 = new VehiclePlan("");
        var movers = (
            from file in files
            from track in file.Tracks
            where track.HasMotor && Array.Exists(track.Poses, pose => pose.Speed >= LeastSpeed)
            let name = $"{_place} {Path.GetFileName(file.Path).Replace(".csv", "")} car {track.Id}"
            select (Name: name, Own: track with { Length = rav4.Length, Width = rav4.Width }, Track: track, File: file)).ToList();

        // The runs that cross each other seldom have green in the same seconds, so they are paired across the files.
        var random = _inquiry.Random(_place);
        var meetings = Enumerable.Range(0, PairsTried * movers.Count)
            .Select(_ => (One: movers[random.Index(movers.Count)], Other: movers[random.Index(movers.Count)]))
            .Where(pair => pair.One.Name != pair.Other.Name)
            .Select(pair => (pair.One.Name, Crash: MadeCrash.ByShifting(pair.One.Own, pair.Other.Track)))
            .Where(meeting => meeting.Crash is not null).DistinctBy(meeting => meeting.Name).Take(MostMeetings * _inquiry.Times);
        return
        [
            .. movers.Select(car => (Job)(() =>
                Judge(car.Name, car.Own, [.. car.File.Tracks.Where(other => other != car.Track && ComesNear(car.Own, other))]))),
            .. meetings.Select(meeting => (Job)(() =>
                JudgeCrash(meeting.Name, meeting.Crash, _crossing, _inquiry.Random($"{meeting.Name} meets"), IsAboutTraffic))),
        ];
    }

    private List<Outcome> Judge(string name, RecordedTrack own, List<RecordedTrack> near)
    {
        var random = _inquiry.Random(name);
        LaneChange[] changes = [.. LaneChange.Of(own, _site)];
        List<Outcome> outcomes = [.. JudgeAsRecorded(name, own, near, changes, draw: 0, random)];
        for (var draw = 1; draw < Draws * _inquiry.Times && changes.Length > 0; draw++)
        {
            outcomes.AddRange(JudgeAsRecorded(name, own, near, changes, draw, random));
        }

        foreach (var change in changes.SelectMany(change => Enumerable.Repeat(change, Draws * _inquiry.Times)))
        {
            var crash = MadeCrash.InBlindSpot(own, near, _site, change, behind: random.Uniform(0, own.Length));
            outcomes.AddRange(JudgeCrash(name, crash, _blindSpot, random, alarm => alarm.Side == change.Side));
        }

        outcomes.AddRange(JudgeCrash(name, MadeCrash.ByKeepingSpeed(own, near), _rearEnd, random));
        return outcomes;
    }

    /// <summary>The first draw gives the rates. More draws of the same drive serve its lane changes only.</summary>
    private IEnumerable<Outcome> JudgeAsRecorded(
        string name, RecordedTrack own, List<RecordedTrack> others, LaneChange[] changes, int draw, SeededRandom random)
    {
        var (stage, hours) = (new TrackScene(_site, own), (own.End - own.Start) / 3600);
        bool IsRecorded(Alarm alarm) => alarm.Time >= stage.RunUp;
        bool IsDuring(LaneChange change, Alarm alarm) =>
            IsRecorded(alarm) && alarm.Time + stage.Zero - change.T is >= -BeforeChange and <= AfterChange;

        var scene = SceneOf(draw == 0 ? name : $"{name}, draw {draw + 1}", stage, others, random);
        return _inquiry.Judge(Drive.Of(scene), TrafficRules.For, hearing =>
        [
            .. changes.Select(change => hearing.False(_inLaneChanges, 1, alarm => IsDuring(change, alarm), $"{name} {change.T}")),
            .. draw > 0 ? (Outcome[])[] :
            [
                hearing.False(_side, hours, IsRecorded),
                hearing.False(_any, hours, alarm => IsRecorded(alarm) && IsAboutTraffic(alarm)),
            ],
        ]);
    }

    private IEnumerable<Outcome> JudgeCrash(
        string name, MadeCrash? crash, Metric metric, SeededRandom random, Func<Alarm, bool>? counts = null)
    {
        if (crash is null)
        {
            return [];
        }

        var stage = new TrackScene(_site, crash.Own);
        var scene = SceneOf($"{name} {crash.Change}", stage, crash.Others, random);
        scene = scene with { Name = $"{scene.Name}, seed {scene.Seed}", Duration = crash.Contact - stage.Zero };
        return _inquiry.Judge(
            Drive.Of(scene), TrafficRules.For, hearing => [hearing.Timely(metric, crash.Deadline - stage.Zero, name, counts)]);
    }

    private Scene SceneOf(string name, TrackScene stage, IEnumerable<RecordedTrack> others, SeededRandom random)
    {
        var own = new VehiclePlan("ego")
        {
            Box = _box,
            Devices = [.. DevicePlan.Rav4(), Radio, .. _site.HasLanes ? [Camera.Plan()] : (DevicePlan[])[]],
        };
        return stage.Build(name, own, others, [Radio]) with { Seed = random.Index(int.MaxValue) };
    }
}
