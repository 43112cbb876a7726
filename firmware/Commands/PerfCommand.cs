using System.CommandLine;
using Edge.Drivers.Files;
using Edge.Runtime.Recording;

namespace Edge.Firmware.Commands;

/// <summary>`edge perf`: what a cycle costs on this very board.</summary>
internal static class PerfCommand
{
    private const int Cycles = 5000;

    public static Command Create()
    {
        var recording = new Argument<string?>("recording")
        {
            Description = "A drive to time, for ten minutes at most; by default the built-in full load.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("perf", "Times the whole cycle on this processor, and prints a line for each stage.")
        {
            recording,
        };
        command.SetAction(parsed =>
        {
            using var profile = parsed.GetValue(recording) is { } path ? OfDrive(path) : new FullLoad().Measure(Cycles);
            using var lines = JsonLines.ToStandardOutput();
            foreach (var times in profile.Stages.Append(profile.Writing).Append(profile.Whole))
            {
                var json = lines.Begin();
                json.WriteString("stage", times.Name);
                json.WriteNumber("mean_us", Math.Round(times.Mean, 1));
                json.WriteNumber("p50_us", Math.Round(times.Percentile(50), 1));
                json.WriteNumber("p99_us", Math.Round(times.Percentile(99), 1));
                json.WriteNumber("p999_us", Math.Round(times.Percentile(99.9), 1));
                json.WriteNumber("max_us", Math.Round(times.Percentile(100), 1));
                json.WriteNumber("cycles", profile.Cycles);
                lines.End();
            }
        });
        return command;
    }

    private static CycleProfile OfDrive(string path)
    {
        var profile = new CycleProfile(inputs => inputs);
        profile.Measure(path, leastCycles: 1);
        return profile;
    }
}
