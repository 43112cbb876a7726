using Edge.Bench.Scenarios;
using Edge.Bench.Simulation;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;

namespace Edge.Bench.Evidence;

/// <summary>Lays keys over a box's configuration.</summary>
internal static class Tuning
{
    public static BoxPlan With(this BoxPlan box, string keys)
    {
        var config = TomlSection.Parse(box.Config, box.ConfigPath);
        BoxSection.Lay(TomlSection.Parse(keys, box.ConfigPath), over: config);
        return box with { Config = TomlText.Write(config) };
    }

    /// <summary>A user's file, whose paths stay relative to it. The drive keeps its own vehicle and map.</summary>
    public static BoxPlan WithFile(this BoxPlan box, string path, string text)
    {
        var map = box.Map ?? Settings.Parse(box.Config, box.ConfigPath).Map.File;
        var user = TomlSection.Parse(text, path);
        foreach (var key in DriveKeys)
        {
            user.Set(key, user.NewChild(key, 0), 0);
        }

        return box.With(TomlText.Write(user)) with { ConfigPath = path, Map = map };
    }

    /// <summary>The sections that describe a car and its place, and not how the box judges.</summary>
    private static string[] DriveKeys => ["map", "camera", "gnss", "can"];
}
