using System.CommandLine;
using Edge.Bench.Simulation;
using Edge.Drivers.Files;

namespace Edge.Bench.Silence;

/// <summary>
/// `edge-bench silence`: puts boxes into the cars of a SUMO run, where nothing happens, and counts their warnings.
/// </summary>
internal static class SilenceCommand
{
    private const double MostPerHour = 0.5;

    private static string Purpose => $"Counts warnings in ordinary SUMO traffic. Exits 1 above {MostPerHour} false ones an hour.";

    public static Command Create()
    {
        var fcd = new Argument<string>("fcd")
        {
            Description = "SUMO's --fcd-output, with --fcd-output.geo, at 2 Hz or a multiple.",
        };
        var map = new Option<string>("--map") { Description = "The compiled map of the same roads.", Required = true };
        var network = new Option<string>("--net")
        {
            Description = "SUMO's network, for the paint and the roadside. By default the one that the FCD file names.",
        };
        var routes = new Option<string[]>("--routes") { Description = "SUMO's files with the vehicle types." };
        var hours = new Option<double>("--hours")
        {
            Description = "The time that the boxes drive together.",
            DefaultValueFactory = _ => 10,
        };
        var drift = new Option<double>("--drift")
        {
            Description = "The GNSS error on each axis, m.",
            DefaultValueFactory = _ => 1,
        };
        var seed = new Option<int>("--seed")
        {
            Description = "For the choice of cars, their flaws, the roadside and the noise.",
            DefaultValueFactory = _ => 1,
        };
        var folder = new Option<string>("--out")
        {
            Description = "Keeps the recording of each trip with a warning in this folder.",
        };
        var command = new Command("silence", Purpose)
        {
            fcd, map, network, routes, hours, drift, seed, folder,
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(fcd);
            if (parsed.GetValue(drift) is not (>= 0 and <= 100) || !(parsed.GetValue(hours) > 0))
            {
                throw new InputException("silence", "needs --hours above 0, and --drift from 0 to 100");
            }

            var mapPath = parsed.GetRequiredValue(map);
            var box = Town.BoxWith(mapPath, InputFile.ReadBytes(mapPath, int.MaxValue / 4));
            var town = Town.Read(path, parsed.GetValue(routes) ?? [], parsed.GetValue(network), box, parsed.GetValue(seed));
            var fleet = new Fleet(town, parsed.GetValue(hours), parsed.GetValue(seed), parsed.GetValue(drift));
            if (fleet.Cars.Count == 0)
            {
                throw new InputException(path, "holds no car that drives for a minute; run SUMO for longer");
            }

            if (town.Scenery is null)
            {
                Console.Error.WriteLine(
                    "No SUMO network that fits was found, so the roadside is bare and no car crosses a line; give --net.");
            }

            return Run(fleet, parsed.GetValue(folder));
        });
        return command;
    }

    private static int Run(Fleet fleet, string? folder)
    {
        using var lines = JsonLines.ToStandardOutput();
        var run = new SceneRun(fleet.Together());
        var tally = new AlertTally(fleet, run.Traffic, lines, folder);
        var allCores = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        while (run.Step(allCores))
        {
            tally.Observe();
        }

        tally.WriteSummary();
        return tally.FalseWarnings <= MostPerHour * fleet.Hours ? CommandShell.Fine : CommandShell.CheckFailed;
    }
}
