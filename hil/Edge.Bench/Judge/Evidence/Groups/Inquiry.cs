using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;
using Edge.Runtime.Cycle;

namespace Edge.Bench.Evidence;

/// <summary>A piece of work that needs no other, and may run on any thread.</summary>
internal delegate IEnumerable<Outcome> Job();

/// <summary>Figures that come from one kind of data.</summary>
/// <param name="Name">On the command line.</param>
/// <param name="Plan">Reads and checks its files, and gives the work to do.</param>
internal sealed record Group(string Name, string Title, string Method, Func<Inquiry, IEnumerable<Job>> Plan);

/// <summary>What one run of `edge-bench evidence` was asked for, and what its groups share.</summary>
/// <param name="data">The folder of public data.</param>
internal sealed class Inquiry(string data, CaseReports reports)
{
    private readonly List<string> _remarks = [];

    public string Data => data;

    public int Seed { get; init; } = 1;

    /// <summary>How many times the usual number of simulated cases is drawn.</summary>
    public int Times { get; init; } = 1;

    /// <summary>Those that are switched off in turn.</summary>
    public IReadOnlyList<Method> Methods { get; init; } = Method.All;

    /// <summary>Of the risk model's cross-validation; null to judge the model as it is.</summary>
    public int? Folds { get; init; }

    /// <summary>The user's configuration.</summary>
    public (string Path, string Text)? Config { get; init; }

    /// <summary>The user's recorded traffic, which takes the place of the public one.</summary>
    public IReadOnlyList<string> Tracks { get; init; } = [];

    public CaseReports Reports => reports;

    /// <summary>What was left out, and why.</summary>
    public IReadOnlyList<string> Remarks => _remarks;

    public void Remark(string text) => _remarks.Add(text);

    /// <summary>A file or folder of the public data, gzipped or not; null, with a remark, if missing.</summary>
    public string? Find(string name) => Find(data, name, Remark);

    /// <inheritdoc cref="Find(string)"/>
    public static string? Find(string folder, string name, Action<string> remark)
    {
        var path = Path.Combine(folder, name);
        var found = Array.Find([path, $"{path}.gz"], Path.Exists);
        if (found is null && Directory.Exists(folder))
        {
            remark($"{path} is missing, so its figures are left out");
        }

        return found;
    }

    /// <summary>Each purpose has a stream of its own, so that a group gives the same figures alone as with the others.</summary>
    public SeededRandom Random(string purpose) =>
        new((long)System.IO.Hashing.XxHash3.HashToUInt64(System.Text.Encoding.UTF8.GetBytes(purpose), Seed));

    public BoxPlan Tuned(BoxPlan box) => Config is var (path, text) ? box.WithFile(path, text) : box;

    /// <summary>Plays a drive to every contender, judges it, and keeps the report if Edge was late or wrong.</summary>
    public IEnumerable<Outcome> Judge(
        Drive drive,
        Rules rules,
        Func<Hearing, IReadOnlyList<Outcome>> judge,
        Action<IRun, Contender, Loop>? watch = null)
    {
        var tuned = drive with { Box = Tuned(drive.Box) };
        return reports.Attach(tuned, judge(new Hearing(tuned, Methods, rules, watch)));
    }
}
