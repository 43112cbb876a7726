using Edge.Bench.Report;
using Edge.Bench.Simulation;
using Edge.Runtime.Recording;

namespace Edge.Bench.Scenarios;

/// <summary>Runs a case with every box recorded, and writes each recording's report with the verdict at its head.</summary>
internal static class RecordedRun
{
    private const int LongestName = 100;

    /// <summary>A file name for each case, without an extension; no two are the same.</summary>
    public static string[] Stems(IEnumerable<Case> cases)
    {
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        return [.. cases.Select(run => Plain(run.Title)).Select(stem =>
            Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? stem : $"{stem}~{n}").First(taken.Add))];
    }

    public static Verdict Run(Case run, string stem)
    {
        var scene = new SceneRun(run.Scene);
        var boxes =
            scene.Boxes.Select(box => (Box: box, Stem: box == scene.Ego ? stem : $"{stem}.{Plain(box.Vehicle.Name)}")).ToList();
        Verdict verdict;
        try
        {
            boxes.ForEach(each => each.Box.Recorder = Recorder.ToFile($"{each.Stem}.mcap", each.Box.Loop));
            verdict = Trial.Run(run, scene);
        }
        finally
        {
            boxes.ForEach(each => each.Box.Recorder?.Dispose());
        }

        foreach (var (box, own) in boxes)
        {
            var title = box == scene.Ego ? run.Title : $"{run.Title}: {box.Vehicle.Name}";
            new ReportPage($"{own}.mcap") { Title = title, Banner = BannerOf(verdict) }.Write($"{own}.html");
        }

        return verdict with { Reports = [.. boxes.Select(each => $"{each.Stem}.html")] };
    }

    private static Banner BannerOf(Verdict verdict)
    {
        var failed = verdict.Failures.Count();
        var heading = failed > 0
            ? $"Simulated. {failed} of {verdict.Findings.Count} checks failed."
            : $"Simulated. All {verdict.Findings.Count} checks passed.";
        return new Banner(
            verdict.Crash is { } crash ? $"{heading} It ended with {crash}." : heading,
            failed > 0 ? Ink.Warning : Ink.Good,
            [
                .. verdict.Failures.Select(finding => ($"{finding}", Ink.Warning)),
                .. verdict.Remarks.Select(remark => ($"Remark: {remark}", Ink.Notice)),
            ]);
    }

    private static string Plain(string title) =>
        string.Concat(title.TrimStart('.', '/').TakeLast(LongestName).Select(letter =>
            char.IsLetterOrDigit(letter) || letter is '=' or '.' or '-' ? letter : '_'));
}
