using System.CommandLine;
using System.Diagnostics;
using Edge.Drivers.Files;

namespace Edge.Bench.Perf;

/// <summary>`edge-bench perf` starts edge-perf, which is Native AOT like the box, while edge-bench itself cannot be.</summary>
internal static class PerfCommand
{
    public static Command Create()
    {
        var groups = new Argument<string[]>("group") { Description = "The groups of benchmarks to run; by default all." };
        var command =
            new Command("perf", "The benchmarks on Native AOT code, each beside its baseline. Exits 1 if a budget is missed.")
        {
            groups,
        };
        command.SetAction(parsed =>
        {
            var program = Path.Combine(AppContext.BaseDirectory, "edge-perf");
            using var process = File.Exists(program)
                ? Process.Start(program, parsed.GetValue(groups) ?? [])
                : throw new InputException(program, "is not built; run ./build.sh build, then out/edge-bench perf");
            process.WaitForExit();
            return process.ExitCode;
        });
        return command;
    }
}
