using Edge.Algorithms.Manoeuvres;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Core;
using Edge.Runtime.Prediction;

namespace Edge.Perf;

/// <summary>
/// One step of the shipped lane-change model: the typical path by running sums, beside scoring its window afresh.
/// </summary>
internal static class ManoeuvreBenchmarks
{
    private const int Steps = 256;

    public static void Run(Figures figures)
    {
        var file = ManoeuvreSettings.Shipped(ManoeuvreKind.LaneChange);
        var model = ModelFile.Parse(new SetupFiles().ReadText(file), file, ManoeuvreKind.LaneChange).Beginning;
        var (path, random) = (new TypicalPath(model, ManoeuvreModel.LastDwell), new SeededRandom(1));
        double[] signal = [.. Enumerable.Range(0, (Steps + path.Window) * model.Features).Select(_ => random.Normal(0.5))];
        path.Fill(signal.AsSpan(0, model.Features));

        var typical = PerStep(window =>
        {
            path.Push(window[^model.Features..]);
            return path.Score;
        });
        var forward = new Baseline($"forward algorithm over the window of {path.Window} steps", PerStep(model.Forward));
        figures.Add("manoeuvres.typical_path", typical, "µs", baseline: forward);

        double PerStep(Func<ReadOnlySpan<double>, double> score) => Timing.Microseconds(() =>
        {
            for (var step = 0; step < Steps; step++)
            {
                Timing.Sink += score(signal.AsSpan(step * model.Features, path.Window * model.Features));
            }
        }) / Steps;
    }
}
