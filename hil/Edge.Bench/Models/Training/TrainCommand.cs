using System.CommandLine;
using Edge.Algorithms.Manoeuvres;
using Edge.Bench.Assess;
using Edge.Drivers.Files;
using Edge.Runtime.Core;
using Edge.Runtime.Prediction;

namespace Edge.Bench.Training;

/// <summary>`edge-bench train`: makes and judges manoeuvre models.</summary>
internal sealed class TrainCommand
{
    private readonly Argument<string[]> _inputs = new("tracks")
    {
        Description = "Track files as for `assess`, or recordings.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> _kind = new Option<string>("--kind")
    {
        Description = "The manoeuvre.",
        DefaultValueFactory = _ => "lane_change",
    }.AcceptOnlyFromAmong(ModelFile.KindNames);

    private readonly Option<int> _folds = new("--folds")
    {
        Description = "For the cross-validation by vehicle.",
        DefaultValueFactory = _ => 3,
    };

    private readonly Option<int> _simulate = Named<int>("--simulate", "Add this many simulated drivers, three minutes each.");
    private readonly Option<bool> _propose = Named<bool>("--propose", "Only print the proposed labels, as CSV to correct.");
    private readonly Option<double?> _falsePerHour = Named<double?>("--false-per-hour", "The rate to set the threshold for.");

    private readonly Option<string>
        _labels = Named<string>("--labels", "CSV of id, t, side. Without it, labels are proposed from the signals."),
        _out = Named<string>("--out", "Write the model, trained on all tracks, to this file."),
        _model = Named<string>("--model", "Train nothing: judge this file, or \"shipped\", on the tracks."),
        _features = Named<string>("--features", $"Some of {string.Join(",", ModelFile.FeatureNames)}."),
        _states = Named<string>("--states", "The sub-model, as in 2-5, of the whole manoeuvre's 9 states."),
        _credit = Named<string>("--credit", "The data's source and licence, for the model file.");

    public static Command Create()
    {
        var it = new TrainCommand();
        var command = new Command("train", "Train a lane-change or turn model, and judge it on vehicles kept out of training.")
        {
            it._inputs, it._simulate, it._kind, it._labels, it._propose, it._out, it._model,
            it._features, it._states, it._falsePerHour, it._folds, it._credit,
        };
        command.SetAction(it.Run);
        return command;
    }

    private static Option<T> Named<T>(string name, string description) => new(name) { Description = description };

    private void Run(ParseResult parsed)
    {
        var (recipe, file) = (ReadRecipe(parsed), parsed.GetValue(_out));
        OutputFile.RefuseOverwriting(file, [.. parsed.GetValue(_inputs) ?? [], parsed.GetValue(_labels)]);
        if (file is not null && (parsed.GetValue(_propose) || parsed.GetValue(_model) is not null))
        {
            throw new InputException("--out", "has nothing to write, since --propose and --model train nothing; leave it out");
        }

        if (parsed.GetValue(_folds) < 2)
        {
            throw new InputException("--folds", "must be 2 or more");
        }

        List<LabelledTrack> tracks = [.. ReadTracks(parsed, recipe.Kind), .. Simulate(parsed.GetValue(_simulate), recipe.Kind)];
        if (tracks.Count == 0)
        {
            throw new InputException("train", "has no tracks; name a track file or a recording, or use --simulate");
        }

        if (parsed.GetValue(_propose))
        {
            LabelFile.Write(Console.Out, tracks, recipe.Kind);
            return;
        }

        using var output = JsonLines.ToStandardOutput();
        if (parsed.GetValue(_model) is { } name)
        {
            var path = name == "shipped" ? ManoeuvreSettings.Shipped(recipe.Kind) : name;
            var model = ModelFile.Parse(new SetupFiles().ReadText(path), path, recipe.Kind);
            new Evaluation().Add(model, tracks).Write(output, recipe.Kind);
            return;
        }

        Evaluation.CrossValidate(recipe, InFolds(tracks, parsed.GetValue(_folds)), parsed.GetValue(_folds))
            .Write(output, recipe.Kind);
        if (file is not null)
        {
            var text = ModelFile.Write(new ModelTraining(recipe, tracks).Train(), Origin(parsed, tracks));
            using var writer = new StreamWriter(OutputFile.Create(file));
            writer.Write(text);
        }
    }

    private static List<LabelledTrack> InFolds(List<LabelledTrack> tracks, int folds)
    {
        if (tracks.Count >= folds)
        {
            return tracks;
        }

        Console.Error.WriteLine(
            $"edge-bench: fewer vehicles than {folds} folds, so the model is judged on other parts of the same drives");
        return [.. tracks.SelectMany(track => track.Parts(folds))];
    }

    private static IEnumerable<LabelledTrack> Simulate(int drivers, ManoeuvreKind kind) =>
        Enumerable.Range(1, Math.Max(drivers, 0))
            .Select(seed => new SimulatedDrive(seed, withCamera: kind == ManoeuvreKind.LaneChange).Track(kind));

    private Recipe ReadRecipe(ParseResult parsed)
    {
        var recipe = Recipe.For((ManoeuvreKind)Array.IndexOf(ModelFile.KindNames, parsed.GetValue(_kind)));
        var features = parsed.GetValue(_features)?.Split(',', StringSplitOptions.TrimEntries).Distinct().Select(name =>
            Array.IndexOf(ModelFile.FeatureNames, name) is >= 0 and var index
                ? (Feature)index
                : throw new InputException("--features", $"has no {name}; {Spelling.Advice(name, ModelFile.FeatureNames)}"));
        return recipe with
        {
            Features = features?.ToArray() ?? recipe.Features,
            SubModel = parsed.GetValue(_states) switch
            {
                null => recipe.SubModel,
                [>= '1' and var first, '-', <= '9' and var last] when first <= last => (first - '1')..(last - '0'),
                _ => throw new InputException("--states", "must be two states from 1 to 9, as in 2-5"),
            },
            FalsePerHour = parsed.GetValue(_falsePerHour) is not (null or >= 0)
                ? throw new InputException("--false-per-hour", "must be 0 or more")
                : parsed.GetValue(_falsePerHour) ?? recipe.FalsePerHour,
        };
    }

    private List<LabelledTrack> ReadTracks(ParseResult parsed, ManoeuvreKind kind)
    {
        List<LabelledTrack> tracks =
        [
            .. (parsed.GetValue(_inputs) ?? [])
                .SelectMany(input => RecordedSignals.IsRecording(input)
                    ? [RecordedSignals.Read(input)]
                    : TrackFile.Read(input).Select(LabelledTrack.Of))
                .Where(track => track.Signals.Length > 0),
        ];
        if (parsed.GetValue(_labels) is not { } path || parsed.GetValue(_propose))
        {
            return tracks.ConvertAll(track => track with { Labels = [.. LabelProposal.Find(track.Signals, kind)] });
        }

        var labels = LabelFile.Read(path, kind);
        if (tracks.CountBy(track => track.Id).FirstOrDefault(id => id.Value > 1).Key is { } twice)
        {
            throw new InputException(path, $"cannot tell apart the tracks with id {twice}; give each vehicle an id of its own");
        }

        if (labels.Select(group => group.Key).Except(tracks.Select(track => track.Id)).ToList() is [var first, ..] unknown)
        {
            Console.Error.WriteLine($"{path}: left out {unknown.Count} vehicles without a track, such as {first}");
        }

        return tracks.ConvertAll(track => track with { Labels = [.. labels[track.Id]] });
    }

    private string Origin(ParseResult parsed, List<LabelledTrack> tracks)
    {
        var labels = parsed.GetValue(_labels) is { } path ? $"labelled in {Path.GetFileName(path)}" : "labelled by rule";
        var sources = (parsed.GetValue(_inputs) ?? []).Select(input => $"{Path.GetFileName(input)} ({labels})")
            .Concat(parsed.GetValue(_simulate) is > 0 and var count ? [$"Edge's simulator (drivers 1 to {count})"] : []);
        return $"{tracks.Sum(track => track.Labels.Length)} manoeuvres of {tracks.Count} vehicles,"
            + $" from {string.Join(", ", sources)}. {parsed.GetValue(_credit)}".TrimEnd();
    }
}
