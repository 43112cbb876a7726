using Edge.Drivers.Files;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Cycle;

namespace Edge.Runtime.Recording;

/// <summary>What a recording says about the loop that made it. It is the MCAP metadata record "edge".</summary>
/// <param name="StateLayout">A stored state is the loop's memory, and fits only a loop with the same layout.</param>
/// <param name="Files">The hash of each file that the loop was built from, by its path.</param>
internal sealed record RecordingHeader(
    string EdgeVersion, string StateLayout, SetupChoice Choice, IReadOnlyDictionary<string, string> Files)
{
    public const string Name = "edge";
    public const int Format = 1;

    private const string FilePrefix = "file:";

    public static string ThisVersion { get; } = typeof(Loop).Assembly.GetName().Version!.ToString(3);

    public static RecordingHeader Of(Loop loop)
    {
        var setup = loop.Setup;
        var choice = setup.Choice with { Vehicle = setup.Choice.Vehicle ?? setup.Settings.Vehicle };
        return new RecordingHeader(
            ThisVersion,
            $"{ThisVersion}/{loop.FreshStateSize}",
            choice,
            setup.Files.Used.ToDictionary(file => file.Path, file => file.Hash));
    }

    public static RecordingHeader Parse(Dictionary<string, string> pairs, string path)
    {
        if (int.TryParse(pairs.GetValueOrDefault("format"), out var format) && format > Format)
        {
            throw new InputException(path, $"is a recording of format {format}, but this Edge reads up to {Format}; update Edge");
        }

        var named = pairs.GetValueOrDefault("sensors", "").Split(',');
        var sensors = SensorSet.Of([.. Enum.GetValues<Sensor>().Where(sensor => named.Contains(SensorSet.NameOf(sensor)))]);
        return new RecordingHeader(
            pairs.GetValueOrDefault("edge_version", "unknown"),
            pairs.GetValueOrDefault("state_layout", "unknown"),
            new SetupChoice(
                sensors, pairs.GetValueOrDefault("config"), pairs.GetValueOrDefault("vehicle"), pairs.GetValueOrDefault("map")),
            pairs.Where(pair => pair.Key.StartsWith(FilePrefix))
                .ToDictionary(pair => pair.Key[FilePrefix.Length..], pair => pair.Value));
    }

    /// <summary>Whether both loops behave alike. Where their files lie does not matter.</summary>
    public bool Matches(RecordingHeader other) =>
        StateLayout == other.StateLayout && Choice.Sensors == other.Choice.Sensors
            && Files.Values.Order().SequenceEqual(other.Files.Values.Order());

    public IEnumerable<KeyValuePair<string, string>> ToPairs()
    {
        var sensors = string.Join(',', Enum.GetValues<Sensor>().Where(Choice.Sensors.Has).Select(SensorSet.NameOf));
        (string Key, string? Value)[] pairs =
        [
            ("format", $"{Format}"), ("edge_version", EdgeVersion), ("state_layout", StateLayout), ("sensors", sensors),
            ("config", Choice.Config), ("vehicle", Choice.Vehicle), ("map", Choice.Map),
            .. Files.Select(file => (FilePrefix + file.Key, file.Value)),
        ];
        return pairs.Where(pair => pair.Value is not null).Select(pair => KeyValuePair.Create(pair.Key, pair.Value!));
    }
}
