using System.Text.Json;
using Edge.Algorithms.Maps;
using Edge.Drivers.Files;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Perception;
using Edge.Runtime.Recording;

namespace Edge.Bench.Report;

/// <summary>What one pass over a drive tells. Its memory does not grow with the drive's length.</summary>
internal sealed class Survey
{
    private const int MaxIncidents = 5000;

    // Stamps before 2001 are the loop's own clock.
    private const long EarliestUtcNs = 978_307_200_000_000_000;

    private static readonly JsonElement Asked = JsonElement.Parse("""{"cause": "asked for with --at"}""");

    private readonly List<Incident> _incidents = [];
    private readonly Dictionary<string, int> _counts = [];
    private readonly OrderedDictionary<string, SensorLog> _sensors = [];
    private readonly List<string> _problems = [];
    private double _lastSpeedAt = double.NaN;

    /// <param name="from">The part that is looked at, in seconds since the drive began.</param>
    /// <param name="marks">Times that get a card, as if the driver had pressed the button.</param>
    public Survey(Drive drive, IReportSection[] sections, double from, double until, IEnumerable<double> marks)
    {
        (From, Until, Header) = (from, from, drive.Header);
        var readers = sections.SelectMany(section => section.Topics.Select(topic => (topic, section)))
            .ToLookup(each => each.topic, each => each.section);
        bool Wanted(double time) => time >= from && time <= until;
        var playback = new Playback(drive) { OnCycle = (time, cycle, stampNs) => Count(Wanted(time), time, cycle, stampNs) };
        string[] topics = ["ego", "alert", Incident.Bookmark, "health", .. readers.Select(each => each.Key)];
        Queue<double> waiting = new(marks.Order());
        foreach (var row in playback.Rows(topics, Wanted))
        {
            while (waiting.TryPeek(out var mark) && mark <= row.Time)
            {
                Read(new Row(Incident.Bookmark, waiting.Dequeue(), Asked));
            }

            Read(row);
            foreach (var section in readers[row.Topic])
            {
                section.Read(row);
            }
        }

        Setup = TryOpenSetup(drive);
        Fields = drive.Topics.ToDictionary(topic => topic, topic => drive.FieldsOf(topic) ?? []);
        Geometry = (Setup?.Vehicle ?? VehicleProfile.Load(null, new SetupFiles())).Geometry;
        _problems.AddRange(drive.Problems);
        _problems.AddRange(waiting.Select(mark => $"--at {Axis.Clock(mark, tenths: true)} is after the end, and has no card."));
        _problems.AddRange(playback.Unreadable > 0 ? [$"{playback.Unreadable} rows could not be read."] : []);
        _problems.AddRange(_incidents.Count == MaxIncidents
            ? [$"Only the first {MaxIncidents} alerts are listed; use --from for the rest."]
            : []);
    }

    public double From { get; }

    public double Until { get; private set; }

    /// <summary>Of the drive's first cycle; null where no fix gave the date.</summary>
    public DateTime? StartUtc { get; private set; }

    public RecordingHeader? Header { get; }

    /// <summary>As recorded; null where it cannot be had, as when its map is not on this machine.</summary>
    public LoopSetup? Setup { get; }

    /// <summary>Null where the box had no map.</summary>
    public RoadMap? Roads => field ??= (Setup?.Choice.Map ?? Setup?.Settings.Map.File) is { } path
        ? Setup!.Files.Load(path, bytes => MapFile.Parse(bytes, Setup.Settings.Map.LeftHand))
        : null;

    public VehicleGeometry Geometry { get; }

    /// <summary>Of each topic, as the recording describes them.</summary>
    public IReadOnlyDictionary<string, Field[]> Fields { get; }

    /// <summary>In m.</summary>
    public double Distance { get; private set; }

    public Trace Speed { get; } = new();

    public RouteLog Route { get; } = new();

    public CycleTimes Cycles { get; } = new();

    public IReadOnlyList<Incident> Incidents => _incidents;

    public IEnumerable<SensorLog> Sensors => _sensors.Values;

    public IReadOnlyList<string> Problems => _problems;

    public int CountOf(string grade) => _counts.GetValueOrDefault(grade);

    /// <summary>An empty plot of the whole drive.</summary>
    public Plot Plot(string title, string unit, int columns = 3) =>
        new(title, unit, From, Math.Max(Until, From + 1)) { XUnit = null, Columns = columns };

    private void Count(bool wanted, double time, CycleRecord cycle, long stampNs)
    {
        StartUtc ??= stampNs > EarliestUtcNs ? DateTime.UnixEpoch.AddSeconds(stampNs * 1e-9 - time) : null;
        if (wanted)
        {
            Until = time;
            Cycles.Add(time, cycle.TimeNs, cycle.CpuNs);
        }
    }

    private void Read(Row row)
    {
        switch (row.Topic)
        {
            case "ego":
                ReadEgo(row);
                break;
            case "alert" or Incident.Bookmark:
                var incident = new Incident(_incidents.Count + 1, row, Route.Latest);
                _counts[incident.Grade] = CountOf(incident.Grade) + 1;
                _incidents.AddRange(_incidents.Count < MaxIncidents ? [incident] : []);
                break;
            case "health":
                var rates = row.Named("rate_hz");
                foreach (var (name, ok) in row.Named("ok"))
                {
                    _sensors.TryAdd(name, new SensorLog(name));
                    _sensors[name].Add(row.Time, ok != 0, rates.FirstOrDefault(rate => rate.Name == name).Value);
                }

                break;
        }
    }

    private void ReadEgo(Row row)
    {
        if (row["speed"] is >= 0 and var speed)
        {
            Distance += row.Time - _lastSpeedAt < 1 ? speed * (row.Time - _lastSpeedAt) : 0;
            _lastSpeedAt = row.Time;
            Speed.Add(row.Time, speed * MotionSection.KmhPerMps);
        }

        if (row.Place is { } place)
        {
            Route.Add(place);
        }
    }

    private LoopSetup? TryOpenSetup(Drive drive)
    {
        try
        {
            return drive.OpenSetup();
        }
        catch (InputException error)
        {
            _problems.Add($"The box's setup is not shown. {error.Message}");
            return null;
        }
    }
}
