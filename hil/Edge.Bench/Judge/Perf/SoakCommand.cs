using System.CommandLine;
using System.Diagnostics;
using Edge.Bench.Radio;
using Edge.Bench.Simulation;
using Edge.Drivers.Files;
using Edge.Drivers.Linux;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Recording;

namespace Edge.Bench.Perf;

/// <summary>
/// `edge-bench soak`: a simulated day through the loop and the field recorder's segments, and then through the desk.
/// </summary>
internal static class SoakCommand
{
    private const int Samples = 10, CyclesPerBookmark = 180_000;

    // About half of what the drive records, so that the quota is at work for the other half.
    private const double QuotaPerHour = 20e6;

    // What the heap may grow by from the first sample to the last, for the list of segments. Bytes.
    private const long HeapAllowance = 500_000;

    public static Command Create()
    {
        var hours = new Option<double>("--hours") { Description = "The length of the drive.", DefaultValueFactory = _ => 24 };
        var command = new Command("soak", "Records a long drive. Exits 1 if memory or open files grow, or the quota is passed.")
        {
            hours,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(hours) is not (>= 0.5 and <= 1000))
            {
                throw new InputException("--hours", "must be from 0.5 to 1000");
            }

            var folder = Directory.CreateTempSubdirectory("edge-soak-");
            try
            {
                using var lines = JsonLines.ToStandardOutput();
                var holds = Record(parsed.GetValue(hours), folder.CreateSubdirectory("whole"), lines);
                TimeTheDesk(folder, lines);
                return holds ? CommandShell.Fine : CommandShell.CheckFailed;
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        });
        return command;
    }

    private static bool Record(double hours, DirectoryInfo folder, JsonLines lines)
    {
        var radio = new RadioModel().Plan(new AirModel());
        var run = new SceneRun(new Scene("soak", hours * 3600)
        {
            Vehicles =
            [
                new VehiclePlan("ego") { Speed = 20, Box = new BoxPlan(), Devices = [.. DevicePlan.Rav4(), radio] },
                new VehiclePlan("lead") { Along = 50, Speed = 20, Devices = [radio] },
            ],
        });
        var (loop, quota, samples) = (run.Ego.Loop, (long)(QuotaPerHour * hours), new List<Sample>());
        var encoder = new CycleEncoder(loop);
        using var segments = new SegmentWriter(loop, new RecordingSettings(true, folder.FullName, quota, Reserve: 0));
        while (run.Sense())
        {
            if (loop.World.Cycle % CyclesPerBookmark == 0)
            {
                run.Ego.Inputs.TryAdd(new Packet(Port.Button, 0, run.Traffic.TimeNs, []));
            }

            run.Respond();
            segments.Write(new CycleEntry(encoder.Encode(run.Ego.Inputs, 0)));
            if (run.Traffic.Time + 1 >= (samples.Count + 1) * hours * 3600 / Samples)
            {
                samples.Add(Sample.Take(folder));
                samples[^1].Write(lines, run.Traffic.Time / 3600, quota);
            }
        }

        segments.Close();
        return samples.Count == Samples && samples.All(sample =>
            sample.Heap <= samples[0].Heap + HeapAllowance && sample.OpenFiles <= samples[0].OpenFiles && sample.Stored <= quota);
    }

    /// <summary>Times export and report on all that the quota left, and on its last tenth.</summary>
    private static void TimeTheDesk(DirectoryInfo folder, JsonLines lines)
    {
        var (whole, tenth) = (folder.CreateSubdirectory("whole"), folder.CreateSubdirectory("tenth"));
        var files = whole.GetFiles().OrderBy(file => file.Name, StringComparer.Ordinal).ToList();
        foreach (var file in files.TakeLast((files.Count + 9) / 10))
        {
            File.CreateSymbolicLink(Path.Combine(tenth.FullName, file.Name), file.FullName);
        }

        foreach (var job in (string[][])[["export", "--topic", "ego"], ["report"]])
        {
            var ((shortTime, shortPeak), (longTime, longPeak)) = (Measure(job, tenth), Measure(job, whole));
            var json = lines.Begin();
            json.WriteString("command", job[0]);
            json.WriteNumber("segments", files.Count);
            json.WriteNumber("seconds", Math.Round(longTime, 1));
            json.WriteNumber("times_a_tenth", Math.Round(longTime / shortTime, 1));
            json.WriteNumber("peak_mb", longPeak / 1_000_000);
            json.WriteNumber("peak_mb_for_a_tenth", shortPeak / 1_000_000);
            lines.End();
            lines.Flush();
        }
    }

    private static (double Seconds, long Peak) Measure(string[] job, DirectoryInfo drive)
    {
        var (start, peak) = (Stopwatch.GetTimestamp(), 0L);
        string[] arguments = [.. job, drive.FullName, "--out", $"{drive.FullName}.out"];
        using var process = Process.Start(new ProcessStartInfo(Environment.ProcessPath!, arguments)
        {
            RedirectStandardOutput = true,
        })!;
        while (!process.WaitForExit(20))
        {
            peak = Math.Max(peak, ProcessStatus.PeakBytes(process.Id));
        }

        return process.ExitCode == 0
            ? (Stopwatch.GetElapsedTime(start).TotalSeconds, peak)
            : throw new IOException($"{job[0]} failed");
    }

    private sealed record Sample(long Heap, int OpenFiles, long Stored)
    {
        // The runtime opens its libraries as it first needs them, so only what lies in the folder counts.
        public static Sample Take(DirectoryInfo folder) => new(
            GC.GetTotalMemory(forceFullCollection: true),
            new DirectoryInfo("/proc/self/fd").GetFileSystemInfos()
                .Count(link => link.LinkTarget?.StartsWith(folder.FullName) == true),
            folder.GetFiles().Sum(file => file.Length));

        public void Write(JsonLines lines, double hours, long quota)
        {
            var json = lines.Begin();
            json.WriteNumber("hours", Math.Round(hours, 1));
            json.WriteNumber("heap_mb", Math.Round(Heap * 1e-6, 2));
            json.WriteNumber("resident_mb", ProcessStatus.ResidentBytes(Environment.ProcessId) / 1_000_000);
            json.WriteNumber("open_files", OpenFiles);
            json.WriteNumber("stored_mb", Math.Round(Stored * 1e-6, 1));
            json.WriteNumber("quota_mb", quota * 1e-6);
            lines.End();
            lines.Flush();
        }
    }
}
