using System.Text.Json;
using System.Text.RegularExpressions;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Tests.Support;

namespace Edge.Tests.Firmware;

/// <summary>Holds firmware/board/edge.toml to the code.</summary>
public sealed partial class ShippedConfigurationTests
{
    private static readonly string[] Lines = File.ReadAllLines(Path.Combine(Repository.Root, "firmware/board/edge.toml"));

    [Fact]
    public void As_shipped_it_opens_no_pin_or_port()
    {
        var settings = Settings.Parse(With(_ => false), "edge.toml");
        Assert.Equal((null, null, null), (settings.Board.Hmi, settings.V2x.Link, settings.Group.Link));
        Assert.Equal("/var/lib/edge/recordings", settings.Recording.Folder);
    }

    [Fact]
    public void It_names_every_key_that_the_code_reads_and_no_other()
    {
        var root = TomlSection.Parse(With(_ => true), "edge.toml");
        _ = new Settings(root);
        root.RefuseUnknownKeys();
        Assert.Empty(Unnamed(root, ""));

        static IEnumerable<string> Unnamed(TomlSection section, string prefix) =>
            section.KnownKeys.SelectMany(key => section.Peek(key) switch
            {
                null => [prefix + key],
                TomlSection inner => Unnamed(inner, $"{prefix}{key}."),
                _ => [],
            });
    }

    [Fact]
    public void Each_value_that_is_no_example_is_the_default()
    {
        // Without a line of its own [hmi] would count as absent, and its defaults go unseen.
        var fault = Array.FindIndex(Lines, line => line.StartsWith("#fault "));
        var defaults = Values(With(index => index == fault));
        var wrong = Enumerable.Range(0, Lines.Length)
            .Where(index => !Lines[index].Contains("# e.g."))
            .Where(index => Values(With(other => other == index || other == fault)) != defaults)
            .Select(index => $"edge.toml:{index + 1}: {Lines[index].Split("  ")[0]}");
        Assert.Equal("", string.Join('\n', wrong));

        static string Values(string text) => Settings.Parse(text, "edge.toml") is var settings
            ? JsonSerializer.Serialize(settings) + $"{settings.Board.BitRateOf(0)} {settings.Board.DataBitRateOf(0)}"
            : "";
    }

    /// <summary>The file with the chosen lines' keys switched on.</summary>
    private static string With(Func<int, bool> chosen) =>
        string.Join('\n', Lines.Select((line, index) => chosen(index) && CommentedKey().IsMatch(line) ? line[1..] : line));

    [GeneratedRegex(@"^#\w+ = ")]
    private static partial Regex CommentedKey();
}
