using System.IO.Hashing;
using System.Text;
using Edge.Bench.Report;
using Edge.Runtime.Core;
using Edge.Runtime.Recording;

namespace Edge.Bench.Evidence;

/// <summary>Keeps the recording and the report of each case in which Edge was late or wrong.</summary>
/// <param name="folder">That of the page.</param>
internal sealed class CaseReports(string folder)
{
    private const int LongestName = 80;

    // A report shows this much of a long drive before the first lapse, and after the last, s.
    private const double Before = 20, After = 6;

    /// <summary>Where a case's file goes, relative to the page. Two names never share one, whatever their letters.</summary>
    public static string FileOf(string name, string extension)
    {
        var plain = string.Concat(name.Take(LongestName).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'));
        return $"cases/{plain}-{XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(name)):x8}{extension}";
    }

    public string PathOf(string file) => Path.Combine(folder, file);

    /// <summary>Runs the drive again with a recorder if it had a lapse, and points each lapse to the report.</summary>
    public IEnumerable<Outcome> Attach(Drive drive, params IReadOnlyList<Outcome> outcomes)
    {
        var lapses = outcomes.SelectMany(outcome => outcome.Lapses.Select(lapse => (outcome.Metric, Lapse: lapse))).ToList();
        if (lapses.Count == 0)
        {
            return outcomes;
        }

        var (recording, page) = (PathOf(FileOf(drive.Name, ".mcap")), FileOf(drive.Name, ".html"));
        double[] deadlines = [.. lapses.Where(each => each.Metric.Sense == Sense.Timely).Select(each => each.Lapse.Time)];
        var until = lapses.Max(each => each.Lapse.Time) + After;
        var start = Record(drive, recording, deadlines, until);
        var from = Math.Max(lapses.Min(each => each.Lapse.Time) - start - Before, 0);
        new ReportPage(recording) { Title = drive.Name, Banner = BannerOf(lapses, start), Part = (from, double.PositiveInfinity) }
            .Write(PathOf(page));
        return outcomes.Select(outcome =>
            outcome with { Lapses = [.. outcome.Lapses.Select(lapse => lapse with { Report = page })] });
    }

    private static Banner BannerOf(List<(Metric Metric, Lapse Lapse)> lapses, double start)
    {
        var source = lapses[0].Metric.Source;
        var lines = lapses.DistinctBy(each => each.Lapse).Select(each =>
        {
            var what = each.Metric.Sense == Sense.Timely ? "The deadline, marked by a bookmark," : "A false warning";
            return ($"{what} at {Axis.Clock(each.Lapse.Time - start, tenths: true)}: {each.Lapse.Text}", Ink.Warning);
        });
        return new Banner($"{(source.IsReal ? "Real data" : "Simulated")}: {source.Name}", Ink.Warning, [.. lines]);
    }

    /// <summary>The button is pressed at each deadline, so that the report has a card for a warning that never came.</summary>
    /// <returns>The time of the first cycle.</returns>
    private static double Record(Drive drive, string path, double[] deadlines, double until)
    {
        var run = drive.Start(drive.Box);
        using var recorder = Recorder.ToFile(path, run.Loop);
        run.Recorder = recorder;
        double? start = null;
        while (run.Sense() && run.Time <= until)
        {
            start ??= run.Time;
            if (Array.Exists(deadlines, deadline => Math.Abs(run.Time - deadline) <= Cadence.Period * 0.75))
            {
                run.Inputs.TryAdd(new Packet(Port.Button, 0, run.Inputs.TimeNs, []));
            }

            run.Respond();
        }

        return start ?? 0;
    }
}
