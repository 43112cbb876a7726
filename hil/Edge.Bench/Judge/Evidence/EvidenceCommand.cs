using System.CommandLine;
using System.Diagnostics;
using Edge.Drivers.Files;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;

namespace Edge.Bench.Evidence;

/// <summary>`edge-bench evidence`: every figure of warning quality, beside the plain rules that Edge has to beat.</summary>
internal sealed class EvidenceCommand
{
    private const int MostTimes = 100;
    private const int MostFolds = 20;
    private const int JobsPerLine = 250;

    private static readonly Group[] Groups =
    [
        ForwardGroup.Group, TrafficGroup.Group, TracksGroup.Group, LanesGroup.Group,
        JunctionsGroup.Group, TownGroup.Group, ScenesGroup.Group,
    ];

    private readonly Argument<string[]> _groups = new("group")
    {
        Description = $"Any of {string.Join(", ", Groups.Select(group => group.Name))}; by default all.",
    };

    private readonly Option<string> _out = new("--out")
    {
        Description = "The folder for the page, and the report of each late or false case.",
        DefaultValueFactory = _ => "out/evidence",
    };

    private readonly Option<string?> _data = new("--data")
    {
        Description = "The folder of public data; by default EDGE_DATA, or else ../shared/data.",
    };

    private readonly Option<string[]> _tracks = new("--tracks")
    {
        Description = "Recorded traffic of your own, in place of the public: a CSV, or a folder of them. Repeatable.",
    };

    private readonly Option<string?> _config = new("--config") { Description = "The box's configuration." };

    private readonly Option<int> _seed = new("--seed")
    {
        Description = "Of all that is simulated.",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<int> _times = new("--times")
    {
        Description = "Draw this many times as many simulated cases, for narrower intervals.",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<bool> _quick = new("--quick")
    {
        Description = "Do not switch the methods off in turn, which takes most of the time.",
    };

    private readonly Option<int?> _folds = new("--folds")
    {
        Description = "Cross-validate the group forward: judge each of so many shares of the cars by a model of the rest.",
    };

    private readonly Option<bool> _json = new("--json") { Description = "Print JSON Lines in place of the table." };

    public static Command Create()
    {
        var self = new EvidenceCommand();
        var command = new Command("evidence", "Measure timely and false warnings on real and simulated drivers.")
        {
            self._groups, self._out, self._data, self._tracks, self._config, self._seed, self._times, self._quick,
            self._folds, self._json,
        };
        command.SetAction(self.Run);
        return command;
    }

    private static void Tell(string remark) => Console.Error.WriteLine($"edge-bench: {remark}");

    private static Chapter Measure(Group group, List<Job> jobs, string step)
    {
        var start = Stopwatch.GetTimestamp();
        var (title, done) = ($"{step} {group.Name}", 0);
        var outcomes = Work.WithProgress(title, jobs, job =>
        {
            var results = job().ToList();

            // A log has no progress bar, and gets a line for every so many jobs.
            if (Interlocked.Increment(ref done) is var count && Console.IsErrorRedirected && count % JobsPerLine == 0)
            {
                Console.Error.WriteLine($"{title}: {count} of {jobs.Count}");
            }

            return results;
        });
        Console.Error.WriteLine($"{title}: done in {Stopwatch.GetElapsedTime(start).TotalSeconds:0} s");
        return new Chapter(group, Score.Of(outcomes.SelectMany(each => each)));
    }

    private void Run(ParseResult parsed)
    {
        var (groups, folder) = (Chosen(parsed), parsed.GetRequiredValue(_out));
        var data = DataFolder(parsed);
        var inquiry = new Inquiry(data, new CaseReports(folder))
        {
            Seed = parsed.GetValue(_seed),
            Times = parsed.GetValue(_times) is >= 1 and <= MostTimes and var times
                ? times
                : throw new InputException(_times.Name, $"is {parsed.GetValue(_times)}; use a value from 1 to {MostTimes}"),
            Methods = parsed.GetValue(_quick) ? [] : Method.All,
            Folds = parsed.GetValue(_folds) is var folds && folds is null or (>= 2 and <= MostFolds)
                ? folds
                : throw new InputException(_folds.Name, $"is {folds}; use a value from 2 to {MostFolds}"),
            Config = ReadConfig(parsed.GetValue(_config)),
            Tracks = parsed.GetValue(_tracks) ?? [],
        };
        var isOwnTracksOnly = inquiry.Tracks.Count > 0 && groups.Length == 1;
        if (!Directory.Exists(data) && !isOwnTracksOnly)
        {
            inquiry.Remark($"there is no public data in {data}, so only the simulated part is given; "
                + "name its folder with --data or EDGE_DATA");
        }

        // Every file is read and checked before the first minute is spent.
        var plans = groups.Select(group => (Group: group, Jobs: group.Plan(inquiry).ToList())).ToList();
        plans.RemoveAll(plan => plan.Jobs.Count == 0);
        inquiry.Remarks.ToList().ForEach(Tell);
        if (plans.Count == 0)
        {
            throw new InputException(string.Join(", ", groups.Select(group => group.Name)), "has no data to measure; see above");
        }

        var page = Path.Combine(folder, "index.html");
        OutputFile.Create(page).Dispose();
        Chapter[] chapters = [.. plans.Select((plan, i) => Measure(plan.Group, plan.Jobs, $"[{i + 1}/{plans.Count}]"))];
        EvidencePage.Write(page, chapters, inquiry);
        EvidenceLines.Write(new JsonLines(OutputFile.Create(Path.Combine(folder, "figures.jsonl"))), chapters);
        if (parsed.GetValue(_json))
        {
            EvidenceLines.Write(JsonLines.ToReader(), chapters);
            Tell($"the page is {page}");
            return;
        }

        EvidenceTable.Print(Console.Out, chapters);
        Console.WriteLine($"Page: {page}");
    }

    private static (string Path, string Text)? ReadConfig(string? path)
    {
        if (path is null)
        {
            return null;
        }

        var text = InputFile.ReadText(path);
        Settings.Parse(text, path);
        return (path, text);
    }

    private Group[] Chosen(ParseResult parsed)
    {
        var (names, hasTracks) = (parsed.GetValue(_groups) ?? [], parsed.GetValue(_tracks) is [_, ..]);
        var known = Groups.Select(group => group.Name);
        if (names.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new InputException(unknown, $"is no group of figures; {Spelling.Advice(unknown, known)}");
        }

        if (hasTracks && names.Length > 0 && !names.Contains(TrafficGroup.Group.Name))
        {
            throw new InputException(_tracks.Name, $"is for the group {TrafficGroup.Group.Name}; name that too, or no group");
        }

        if (parsed.GetValue(_folds) is not null && (names.Length > 0 || hasTracks) && !names.Contains(ForwardGroup.Group.Name))
        {
            throw new InputException(_folds.Name, $"is for the group {ForwardGroup.Group.Name}; name that too");
        }

        return names.Length > 0 ? Array.FindAll(Groups, group => names.Contains(group.Name))
            : hasTracks ? [TrafficGroup.Group]
            : Groups;
    }

    private string DataFolder(ParseResult parsed) => parsed.GetValue(_data) switch
    {
        null => Environment.GetEnvironmentVariable("EDGE_DATA") ?? Path.Combine("..", "shared", "data"),
        var named when Directory.Exists(named) => named,
        var named => throw new InputException(named, "is no folder; name the one that holds forward, traffic, tracks and lanes"),
    };
}
