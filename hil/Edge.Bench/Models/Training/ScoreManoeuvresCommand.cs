using System.CommandLine;
using Edge.Algorithms.Manoeuvres;
using Edge.Drivers.Files;

namespace Edge.Bench.Training;

/// <summary>`edge-bench score-manoeuvres`: the whole box's recognition on simulated trips.</summary>
internal static class ScoreManoeuvresCommand
{
    /// <summary>`train --simulate` counts its drivers from 1, so these were never trained on.</summary>
    private const long FirstSeed = 1_000_000;

    public static Command Create()
    {
        var drives =
            new Option<int>("--drives") { Description = "How many drivers, three minutes each.", DefaultValueFactory = _ => 12 };
        var seed = new Option<long>("--seed") { Description = "Of the first driver.", DefaultValueFactory = _ => FirstSeed };
        var command = new Command("score-manoeuvres",
            "Score the recognition of lane changes and turns on simulated trips, from CAN and pixels.")
        {
            drives, seed,
        };
        command.SetAction(parsed => Run(parsed.GetValue(seed), parsed.GetValue(drives)));
        return command;
    }

    private static void Run(long firstSeed, int drives)
    {
        if (drives < 1)
        {
            throw new InputException("--drives", "must be 1 or more");
        }

        var tallies = Enum.GetValues<ManoeuvreKind>().ToDictionary(kind => kind, _ => new Tally());
        for (var i = 0; i < drives; i++)
        {
            var drive = new SimulatedDrive(firstSeed + i, withCamera: true);
            foreach (var (kind, tally) in tallies)
            {
                tally.Add(drive.Track(kind), drive.Reports(kind));
            }
        }

        using var output = JsonLines.ToStandardOutput();
        foreach (var (kind, tally) in tallies)
        {
            Evaluation.WriteSummary(output, kind, "hmm", tally);
        }
    }
}
