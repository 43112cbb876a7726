using System.Diagnostics;
using Edge.Drivers.Linux;
using Edge.Runtime.Perception;
using Edge.Runtime.Recording;

namespace Edge.Perf;

/// <summary>out/edge as a process: its size, its start, its memory, and a replay from start to end.</summary>
internal static class ProcessBenchmarks
{
    private const int Runs = 7;

    // Everything that runs without hardware. The sockets are on loopback, and send to themselves.
    private const string Config = """
        vehicle = "toyota-rav4-2017"
        can.interfaces = ["", ""]
        camera = { source = "command", command = "while cat frame0 && sleep 0.03 && cat frame1; do sleep 0.03; done" }
        v2x.listen = "127.0.0.1:47311"
        group = { id = 1, key_file = "fleet.key", listen = "127.0.0.1:47312", send_to = ["127.0.0.1:47312"] }
        """;

    private static readonly string Program = Path.Combine(AppContext.BaseDirectory, "..", "edge");

    public static void Run(Figures figures)
    {
        figures.Add("process.binary", new FileInfo(Program).Length * 1e-6, "MB", budget: 15);
        var (folder, load) = (Prepare(), FullLoad.Unpack());
        try
        {
            figures.Add("process.first_cycle", Median(() => FirstCycleMs(folder)), "ms", budget: 100);
            figures.Add(
                "process.memory_running",
                PeakMegabytes(folder, "run", "--config", "edge.toml", "--duration", "8"),
                "MB",
                budget: 48);
            figures.Add(
                "process.memory_replaying_load", PeakMegabytes(folder, "replay", load, "--out", "again.mcap"), "MB", budget: 48);
            if (PublicData.PathOf("drives/rav4") is var real && Directory.Exists(real))
            {
                string[] replay =
                [
                    "replay", "--vehicle", "toyota-rav4-2017", "--out", "rav4.mcap",
                    "--can", $"{real}/can.log", "--gnss", $"{real}/gnss.ubx",
                ];
                figures.Add("process.rav4_replay", Median(() => Seconds(folder, replay)), "s", budget: 0.3);
                figures.Add("process.rav4_recording", new FileInfo($"{folder}/rav4.mcap").Length * 1e-6, "MB/min", budget: 3);
            }
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
            File.Delete(load);
        }
    }

    private static string Prepare()
    {
        var (folder, road) = (Directory.CreateTempSubdirectory("edge-perf-").FullName, new SyntheticRoad(1280, 720));
        File.WriteAllText($"{folder}/edge.toml", Config);
        File.WriteAllText(
            $"{folder}/fleet.key", Convert.ToHexStringLower([.. Guid.NewGuid().ToByteArray(), .. Guid.NewGuid().ToByteArray()]));
        File.SetUnixFileMode($"{folder}/fleet.key", UnixFileMode.UserRead);
        for (var i = 0; i < 2; i++)
        {
            road.Paint(i);
            File.WriteAllBytes($"{folder}/frame{i}", road.Picture.Bytes);
        }

        return folder;
    }

    // The recording has the first cycle's time on the monotonic clock, which all processes share.
    private static double FirstCycleMs(string folder)
    {
        var startNs = MonotonicClock.NowNs;
        Seconds(folder, "run", "--config", "edge.toml", "--duration", "0.1");
        using var drive = Drive.Open(Directory.GetFiles($"{folder}/recordings", "*.mcap").Max()!);
        return (CycleRecord.Parse(drive.Read(CycleRecord.Topic).First().Data).TimeNs - startNs) * 1e-6;
    }

    private static double Seconds(string folder, params string[] arguments)
    {
        var start = Stopwatch.GetTimestamp();
        Watch(folder, arguments, _ => false);
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static double PeakMegabytes(string folder, params string[] arguments)
    {
        var peak = 0L;
        Watch(folder, arguments, process =>
        {
            peak = Math.Max(peak, ProcessStatus.PeakBytes(process.Id));
            return !process.WaitForExit(2);
        });
        return peak * 1e-6;
    }

    private static void Watch(string folder, string[] arguments, Func<Process, bool> goOn)
    {
        using var process = Process.Start(new ProcessStartInfo(Program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var (_, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        while (goOn(process))
        {
        }

        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"edge {arguments[0]} failed: {error.Result}");
        }
    }

    private static double Median(Func<double> measure) =>
        Enumerable.Range(0, Runs).Select(_ => measure()).Order().ElementAt(Runs / 2);
}
