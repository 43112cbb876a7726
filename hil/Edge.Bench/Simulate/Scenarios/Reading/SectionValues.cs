using System.Text.Json;
using Edge.Algorithms;
using Edge.Runtime.Core;

namespace Edge.Bench.Scenarios;

/// <summary>Kinds of values that several tables of a scenario have.</summary>
internal static class SectionValues
{
    public const double MaxDistance = 1e6, MaxTime = 1e6;

    private const double MaxSpeed = 100, KmhPerMps = 3.6;

    /// <summary>From `speed` or `speed_kmh`, in m/s.</summary>
    public static double? Speed(this TomlSection section) =>
        (section.OptionalNumber("speed", 0, MaxSpeed), section.OptionalNumber("speed_kmh", 0, MaxSpeed * KmhPerMps)) switch
        {
            (not null, not null) => throw section.Error("speed_kmh", "stands beside speed; remove one"),
            var (plain, kmh) => plain ?? kmh / KmhPerMps,
        };

    public static Side? SideOf(this TomlSection section, string key) =>
        section.Has(key) ? section.Choice(key, "left", "right") == "left" ? Side.Left : Side.Right : null;

    /// <summary>A member of an enumeration, spelt in snake case.</summary>
    public static T? Member<T>(this TomlSection section, string key)
        where T : struct, Enum => section.Has(key) ? Named<T>(section.Choice(key, NamesOf<T>())) : null;

    public static T[] Members<T>(this TomlSection section, string key)
        where T : struct, Enum => [.. section.Texts(key).Select(text => NamesOf<T>().Contains(text)
            ? Named<T>(text)
            : throw section.Error(key, $"cannot hold \"{text}\"; {Spelling.Advice(text, NamesOf<T>())}"))];

    /// <summary>The times `from` and `until`, which are open where they are missing.</summary>
    public static (double From, double Until) Window(this TomlSection section)
    {
        var from = section.Number("from", 0, 0, MaxTime);
        return (from, section.Number("until", double.PositiveInfinity, from, MaxTime));
    }

    private static string[] NamesOf<T>()
        where T : struct, Enum => [.. Enum.GetNames<T>().Select(JsonNamingPolicy.SnakeCaseLower.ConvertName)];

    private static T Named<T>(string name)
        where T : struct, Enum => Enum.GetValues<T>()[Array.IndexOf(NamesOf<T>(), name)];
}
