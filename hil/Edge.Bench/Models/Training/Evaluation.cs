using System.Text.Json;
using Edge.Algorithms;
using Edge.Algorithms.Manoeuvres;
using Edge.Drivers.Files;
using Edge.Runtime.Prediction;

namespace Edge.Bench.Training;

/// <summary>Judges models on tracks that they were not trained on, with the plain rule beside them.</summary>
internal sealed class Evaluation
{
    private static readonly Side[] Classes = [Side.Left, Side.Right, Side.None];

    private readonly (double Threshold, Tally Tally)[] _curve = [.. Thresholds.Select(threshold => (threshold, new Tally()))];

    public static IReadOnlyList<double> Thresholds { get; } = [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95];

    public Tally Model { get; } = new();

    public Tally Baseline { get; } = new();

    /// <summary>Each vehicle is judged once, by a model trained on the other folds.</summary>
    public static Evaluation CrossValidate(Recipe recipe, IReadOnlyList<LabelledTrack> tracks, int folds)
    {
        var evaluation = new Evaluation();
        foreach (var (training, heldOut) in Folds(tracks, folds))
        {
            evaluation.Add(new ModelTraining(recipe, training).Train(), heldOut);
        }

        return evaluation;
    }

    /// <summary>Tracks are dealt out in the order of their manoeuvres, so that every fold gets its share of them.</summary>
    public static IEnumerable<(LabelledTrack[] Training, LabelledTrack[] HeldOut)> Folds(
        IEnumerable<LabelledTrack> tracks, int folds)
    {
        var dealt =
            tracks.OrderByDescending(track => track.Labels.Length).Index().ToLookup(one => one.Index % folds, one => one.Item);
        return dealt.Select(fold => (dealt.Where(other => other != fold).SelectMany(other => other).ToArray(), fold.ToArray()));
    }

    public Evaluation Add(ManoeuvreModel model, IReadOnlyList<LabelledTrack> tracks)
    {
        Model.Add(tracks, signals => Tally.Reports(model, signals));
        Baseline.Add(model.Kind == ManoeuvreKind.LaneChange ? tracks : [], PlainRule.Reports);
        foreach (var (threshold, tally) in _curve)
        {
            tally.Add(tracks, signals => Tally.Reports(model with { Threshold = threshold }, signals));
        }

        return this;
    }

    public void Write(JsonLines output, ManoeuvreKind kind)
    {
        WriteSummary(output, kind, "hmm", Model);
        if (Baseline.Hours > 0)
        {
            WriteSummary(output, kind, "plain_rule", Baseline);
        }

        foreach (var truth in Classes)
        {
            var json = Begin(output, "confusion");
            json.WriteString("truth", truth.Name() ?? "none");
            foreach (var reported in Classes)
            {
                double? count = (truth, reported) == default ? null : Model.Count(truth, reported);
                json.WriteNumberOrNull(reported.Name() ?? "none", count);
            }

            output.End();
        }

        foreach (var (threshold, tally) in _curve)
        {
            var json = Begin(output, "roc");
            json.WriteNumber("threshold", threshold);
            WriteRates(json, tally);
            output.End();
        }
    }

    public static void WriteSummary(JsonLines output, ManoeuvreKind kind, string detector, Tally tally)
    {
        var json = Begin(output, "summary");
        json.WriteString("kind", kind.Name());
        json.WriteString("detector", detector);
        json.WriteNumber("manoeuvres", tally.Manoeuvres);
        json.WriteNumber("found", tally.Found);
        json.WriteNumber("false_reports", tally.FalseReports);
        json.WriteNumber("hours", Math.Round(tally.Hours, 2));
        WriteRates(json, tally);
        output.End();
    }

    private static Utf8JsonWriter Begin(JsonLines output, string record)
    {
        var json = output.Begin();
        json.WriteString("record", record);
        return json;
    }

    private static void WriteRates(Utf8JsonWriter json, Tally tally)
    {
        json.WriteNumberOrNull("found_share", Math.Round((double)tally.Found / tally.Manoeuvres, 3));
        json.WriteNumberOrNull("false_per_hour", Math.Round(tally.FalsePerHour, 2));
        json.WriteNumberOrNull("lead_median", Math.Round(tally.MedianLead, 2));
        json.WriteNumberOrNull("lead_mean", Math.Round(tally.MeanLead, 2));
    }
}
