using System.IO.Hashing;
using System.Text;
using Edge.Algorithms.Manoeuvres;
using Edge.Runtime.Core;

namespace Edge.Runtime.Prediction;

/// <summary>A manoeuvre model as TOML text.</summary>
internal static class ModelFile
{
    private const int Version = 1, MostStates = 16;

    /// <summary>Keeps the window, and with it the loop's state, small: a state then lasts 10 s.</summary>
    public const double MostStay = 0.995;

    public static string[] KindNames => ["lane_change", "turn"];

    public static string[] FeatureNames => ["lane_offset", "lateral_speed", "lateral_accel", "curvature", "speed"];

    public static string Name(this ManoeuvreKind kind) => kind == ManoeuvreKind.Turn ? "turn" : "lane_change";

    public static string Write(ManoeuvreModel model, string trainedOn) => $"""
        # A manoeuvre model of Edge, from `edge-bench train`. It describes the left; the right is its mirror image.
        version = {Version}
        checksum = "{Checksum(model)}"
        trained_on = {TomlText.Literal(trainedOn)}
        {Numbers(model)}
        """;

    public static ManoeuvreModel Parse(string text, string file, ManoeuvreKind wanted)
    {
        var root = TomlSection.Parse(text, file);
        root.Version(Version);
        if (root.RequiredText("kind") is var kind && kind != wanted.Name())
        {
            throw root.Error("kind", $"is {kind}, but a {wanted.Name()} model is needed here; name another file");
        }

        if (root.RequiredNumber("rate_hz", 0, 1e6) != FeatureResampler.Rate)
        {
            throw root.Error("rate_hz", $"must be {FeatureResampler.Rate}; train the model again with this Edge");
        }

        root.RequiredText("trained_on");
        var model = ReadNumbers(root, wanted);
        if (root.Text("checksum") is { } checksum && checksum != Checksum(model))
        {
            throw root.Error("checksum",
                "does not match: the model is damaged. Copy it again, or remove this line if you edited it");
        }

        root.RefuseUnknownKeys();
        return model;
    }

    private static ManoeuvreModel ReadNumbers(TomlSection root, ManoeuvreKind kind)
    {
        var features = Array.ConvertAll(root.Texts("features"), name => (Feature)Array.IndexOf(FeatureNames, name));
        if (features.Length == 0 || features.Any(feature => feature < 0) || features.Distinct().Count() < features.Length)
        {
            throw root.Error("features", $"must name some of {string.Join(", ", FeatureNames)}, each once");
        }

        var states = root.Sections("state");
        if (states.Length is 0 or > MostStates)
        {
            throw root.Error("state", $"must be given 1 to {MostStates} times; the file may be cut short, so copy it again");
        }

        var beginning = new LinearHmm([.. states.Select(state => new HmmState(
            state.RequiredNumber("stay", state == states[^1] ? 1 : 0, state == states[^1] ? 1 : MostStay),
            Emissions(state, features.Length)))]);
        return new ManoeuvreModel(
            kind,
            features,
            beginning,
            Emissions(root.Section("background"), features.Length),
            [.. states.SelectMany(state => Vector(state, "weight", features.Length, 0))],
            root.RequiredNumber("bias", -1e3, 1e3),
            root.RequiredNumber("threshold", 0.01, 1));
    }

    private static Gaussian[] Emissions(TomlSection section, int features) =>
        [.. Vector(section, "mean", features, -1e6)
            .Zip(Vector(section, "variance", features, 1e-12), (m, v) => new Gaussian(m, v))];

    private static double[] Vector(TomlSection section, string key, int features, double min) =>
        section.Numbers(key, min, 1e6) is var numbers && numbers.Length == features
            ? numbers
            : throw section.Error(key, $"must have {features} numbers, one for each feature");

    /// <summary>Of the values, not the bytes, so that another encoding or line ending is no damage.</summary>
    private static string Checksum(ManoeuvreModel model) =>
        Convert.ToHexStringLower(Crc32.Hash(Encoding.UTF8.GetBytes(Numbers(model))));

    private static string Numbers(ManoeuvreModel model) => $"""
        kind = "{model.Kind.Name()}"
        rate_hz = {FeatureResampler.Rate}
        features = [{string.Join(", ", model.Features.Select(feature => $"\"{FeatureNames[(int)feature]}\""))}]
        threshold = {model.Threshold:G5}
        bias = {model.Bias:G5}

        [background]
        {Lines(model.Background)}

        """ + string.Concat(model.Beginning.States.Zip(model.Weights.Chunk(model.Features.Length), (state, weights) => $"""

        [[state]]
        stay = {state.Stay:G5}
        {Lines(state.Emissions)}
        weight = {List(weights)}

        """));

    private static string Lines(Gaussian[] emissions) =>
        $"mean = {List(emissions.Select(one => one.Mean))}\nvariance = {List(emissions.Select(one => one.Variance))}";

    private static string List(IEnumerable<double> numbers) =>
        $"[{string.Join(", ", numbers.Select(number => $"{number + 0.0:G5}"))}]";
}
