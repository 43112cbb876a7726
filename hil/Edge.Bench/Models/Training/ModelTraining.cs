using Edge.Algorithms;
using Edge.Algorithms.Manoeuvres;
using Edge.Runtime.Prediction;
using MathNet.Numerics.Statistics;

namespace Edge.Bench.Training;

/// <summary>
/// From labelled tracks to a model: the whole manoeuvre, its beginning, the background, the weights, the threshold.
/// </summary>
internal sealed class ModelTraining(Recipe recipe, IReadOnlyList<LabelledTrack> tracks)
{
    private const int LeastManoeuvres = 5;

    /// <summary>Neighbouring steps say nearly the same, so the weights are fitted on every so many.</summary>
    private const int Thinning = 6;

    /// <summary>By default a model may make this share of the plain rule's false reports, which leaves room for chance.</summary>
    private const double ShareOfPlainRule = 0.75;

    private const double LeastThreshold = 0.5;

    private static readonly Side[] Sides = [Side.Left, Side.Right];

    private readonly (LabelledTrack Track, FeatureStep[] Steps)[] _drives =
        [.. tracks.Select(track => (track, LabelProposal.Steps(track.Signals, recipe.Features).ToArray()))];

    public ManoeuvreModel Train()
    {
        List<double[]> examples =
            [.. _drives.SelectMany(drive => drive.Track.Labels.Select(label => Example(drive.Steps, label))).OfType<double[]>()];
        if (examples.Count < LeastManoeuvres)
        {
            throw new InvalidDataException(
                $"only {examples.Count} whole manoeuvres have every feature; at least {LeastManoeuvres} are needed to train on");
        }

        // A state tighter than ordinary driving would reject a manoeuvre for being bolder than the average one, and
        // states much tighter than the whole manoeuvre would follow the jerks of single drivers.
        var background = Background();
        double[] floors = [.. background.Select((usual, i) => Math.Max(usual.Variance, Variance(examples, i)))];
        var whole = new BaumWelch(examples, Recipe.States, floors).Converge();
        var model = new ManoeuvreModel(recipe.Kind, recipe.Features, whole.SubModel(recipe.SubModel), background, [], 0, 1);
        var fit = LogisticFit.Solve([.. _drives.SelectMany(drive => Sides.SelectMany(side => Evidence(model, drive, side)))]);
        model = model with { Weights = fit[..^1], Bias = fit[^1] };

        // Through the file and back, so that the model is judged as it will be loaded.
        var text = ModelFile.Write(model with { Threshold = Threshold(model) }, "");
        return ModelFile.Parse(text, "the trained model", recipe.Kind);
    }

    /// <summary>
    /// A manoeuvre's observations, mirrored to the left and with the offset counted from the lane that it left.
    /// </summary>
    private double[]? Example(FeatureStep[] steps, Label label)
    {
        var stretch = Array.FindAll(steps, step => step.Time - label.T is >= -Recipe.Before and <= Recipe.After);
        if (stretch.Length < 0.8 * (Recipe.Before + Recipe.After) * FeatureResampler.Rate
            || stretch.Skip(1).Any(step => step.IsFirst))
        {
            return null;
        }

        var (sequence, lanes) = (new double[stretch.Length * recipe.Features.Length], 0);
        for (var i = 0; i < stretch.Length; i++)
        {
            var frame = stretch[i].Frame;
            lanes += (int)stretch[i].Crossed;
            frame[(int)Feature.LaneOffset] += lanes * Signals.UsualLaneWidth;
            frame.Select(recipe.Features, label.Side, sequence.AsSpan(i * recipe.Features.Length));
        }

        return sequence;
    }

    private double Variance(List<double[]> examples, int feature) =>
        examples.SelectMany(example => example.Where((_, i) => i % recipe.Features.Length == feature)).PopulationVariance();

    private Gaussian[] Background()
    {
        var (moments, observation) = (new Moments[recipe.Features.Length], new double[recipe.Features.Length]);
        foreach (var (track, steps) in _drives)
        {
            foreach (var step in steps.Where(step => Array.TrueForAll(Sides, side => track.IsOrdinary(step.Time, side))))
            {
                foreach (var side in Sides)
                {
                    step.Frame.Select(recipe.Features, side, observation);
                    for (var i = 0; i < moments.Length; i++)
                    {
                        moments[i].Add(observation[i]);
                    }
                }
            }
        }

        return moments[0].Count > 0
            ? Array.ConvertAll(moments, feature => new Gaussian(Math.Round(feature.Mean, 9), Math.Max(feature.Variance, 1e-10)))
            : throw new InvalidDataException("the tracks hold no ordinary driving to tell manoeuvres from; give longer ones");
    }

    private IEnumerable<(double[] Inputs, bool IsPositive)> Evidence(
        ManoeuvreModel model, (LabelledTrack Track, FeatureStep[] Steps) drive, Side side)
    {
        var (score, segments) = (new ManoeuvreScore(model, side), model.Beginning.States.Length * model.Features.Length);
        foreach (var (index, step) in drive.Steps.Index())
        {
            score.Push(step);
            if (index % Thinning != 0)
            {
                continue;
            }

            var begins = drive.Track.Labels.Any(label =>
                label.Side == side && label.T - step.Time is > 0.1 and var lead && lead <= recipe.Beginning);
            if (begins || drive.Track.IsOrdinary(step.Time, side))
            {
                yield return ([.. Enumerable.Range(0, segments).Select(score.Evidence), 1], begins);
            }
        }
    }

    /// <summary>The lowest, and so the earliest, that keeps to the rate of false reports.</summary>
    private double Threshold(ManoeuvreModel model)
    {
        var allowed = recipe.FalsePerHour ?? ShareOfPlainRule * new Tally().Add(tracks, PlainRule.Reports).FalsePerHour;
        var (low, high) = (LeastThreshold, 0.99);
        while (high - low > 0.005)
        {
            var trial = model with { Threshold = (low + high) / 2 };
            var keeps = new Tally().Add(tracks, signals => Tally.Reports(trial, signals)).FalsePerHour <= allowed;
            (low, high) = keeps ? (low, trial.Threshold) : (trial.Threshold, high);
        }

        return Math.Round(high, 3);
    }
}
