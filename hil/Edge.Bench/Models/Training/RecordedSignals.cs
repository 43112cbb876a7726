using Edge.Algorithms.Manoeuvres;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Prediction;
using Edge.Runtime.Recording;

namespace Edge.Bench.Training;

/// <summary>Replays a recording for exactly what the models observed, at the times of its topics.</summary>
internal sealed class RecordedSignals : IReplayOutput
{
    private readonly List<Signals> _signals = [];
    private Loop? _loop;

    public static bool IsRecording(string path) =>
        Directory.Exists(path) || path.EndsWith(".mcap", StringComparison.OrdinalIgnoreCase);

    /// <summary>A track without labels, whose id is the name of the file or folder.</summary>
    public static LabelledTrack Read(string path)
    {
        using var drive = Drive.Open(path);
        var observed = new RecordedSignals();
        var replayer = new Replayer(drive, new SetupChoice(default(SensorSet)), observed);
        replayer.Run(verify: false);
        foreach (var problem in drive.Problems)
        {
            Console.Error.WriteLine($"edge-bench: {problem}");
        }

        var name = Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        return new LabelledTrack(name, [.. observed._signals], []);
    }

    public void Begin(Loop loop) => _loop = loop;

    public void Step(PacketBatch inputs)
    {
        _loop!.Step(inputs);

        // After a restart, times count from the boot until the first fix, and are left out.
        var world = _loop.World;
        if (world.Cycle % ManoeuvreStage.Every == 0 && (_signals is not [.., var last] || world.Utc > last.Time))
        {
            _signals.Add(ManoeuvreStage.SignalsOf(world) with { Time = world.Utc });
        }
    }

    public void AddPicture(long timeNs, ReadOnlySpan<byte> json)
    {
    }
}
