using Edge.Drivers.Files;
using Edge.Drivers.Linux;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Perception;

namespace Edge.Runtime.Recording;

/// <summary>
/// Times the cycles of a recording, part by part. A recording holds no frames, so for each lane measurement in it the
/// detector is run on a painted 720p frame, and that time counts towards the cycle, though the box has a thread for it.
/// </summary>
internal sealed class CycleProfile : IReplayOutput, IDisposable
{
    public const int MostCycles = 30_000;

    private readonly SyntheticRoad _road = new(1280, 720);
    private readonly FileStream _file =
        new(Path.GetTempFileName(), FileMode.Create, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
    private readonly Func<PacketBatch, PacketBatch> _load;
    private Subject? _subject;
    private StageTimes[] _parts = [];
    private long _lastNs, _frames;

    /// <param name="load">Adds to each cycle's inputs.</param>
    public CycleProfile(Func<PacketBatch, PacketBatch> load) => _load = load;

    public int Cycles { get; private set; }

    public StageTimes Whole { get; } = new("cycle", MostCycles);

    /// <summary>They add up to <see cref="Whole"/>.</summary>
    public IEnumerable<StageTimes> Stages => [Detection, .. _parts, Encoding];

    /// <summary>Compressing and writing, which the loop never waits for. It is no part of <see cref="Whole"/>.</summary>
    public StageTimes Writing { get; } = new("disk_thread", MostCycles);

    public double MegabytesPerMinute { get; private set; }

    private StageTimes Detection { get; } = new("lane_detection", MostCycles);

    private StageTimes Encoding { get; } = new("record", MostCycles);

    /// <summary>Runs the recording as often as it takes to time that many cycles.</summary>
    public void Measure(string path, int leastCycles)
    {
        using var drive = Drive.Open(path);
        do
        {
            new Replayer(drive, new SetupChoice(default), this) { Wanted = () => Cycles < MostCycles }.Run(verify: false);
        }
        while (Cycles > 0 && Cycles < Math.Min(leastCycles, MostCycles));

        MegabytesPerMinute = Cycles > 0
            ? _file.Length * 1e-6 / (Cycles * Cadence.Period / 60)
            : throw new InputException(path, "holds no cycle to time");
        foreach (var times in Stages.Append(Whole).Append(Writing))
        {
            times.Close(Cycles);
        }
    }

    public void Begin(Loop loop)
    {
        _subject?.Writer.Dispose();
        _subject = new Subject(loop, loop.Setup.NewLaneSensor(), new CycleEncoder(loop), new RecordingWriter(loop));
        _subject.Writer.Begin(_file);
        _parts = _parts is [] ? [.. loop.Parts.Select(name => new StageTimes(name, MostCycles))] : _parts;
        loop.Probe = part => Whole.Add(Cycles, Lap(_parts[part]));
    }

    public void Step(PacketBatch inputs)
    {
        var (loop, sensor, encoder, writer) = _subject!;
        foreach (var packet in inputs)
        {
            if (packet is { Port: Port.Lane, Channel: LaneTracker.FrameChannel })
            {
                _road.Paint(0.8 * _frames++, offset: 0.2, curvature: 1 / 800.0);
                _lastNs = MonotonicClock.ThreadCpuNs;
                sensor.Measure(_road.Picture);
                Whole.Add(Cycles, Lap(Detection));
            }
        }

        inputs = _load(inputs);
        var startNs = _lastNs = MonotonicClock.ThreadCpuNs;
        loop.Step(inputs);
        var entry = encoder.Encode(inputs, _lastNs - startNs);
        Whole.Add(Cycles, Lap(Encoding));
        writer.Write(new CycleEntry(entry));
        Lap(Writing);
        Cycles++;
    }

    public void AddPicture(long timeNs, ReadOnlySpan<byte> json)
    {
    }

    public void Dispose()
    {
        _subject?.Writer.Dispose();
        _file.Dispose();
    }

    private long Lap(StageTimes times)
    {
        var lapNs = MonotonicClock.ThreadCpuNs - _lastNs;
        _lastNs += lapNs;
        times.Add(Cycles, lapNs);
        return lapNs;
    }

    private sealed record Subject(Loop Loop, LaneSensor Sensor, CycleEncoder Encoder, RecordingWriter Writer);
}
