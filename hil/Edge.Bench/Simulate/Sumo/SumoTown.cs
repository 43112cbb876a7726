using System.Diagnostics;
using Edge.Drivers.Files;
using Edge.Runtime.Perception;
using OsmSharp.Streams;

namespace Edge.Bench.Sumo;

/// <summary>Ordinary traffic on a map, made by hil/sumo/town.sh in a temporary folder that goes with this object.</summary>
internal sealed class SumoTown : IDisposable
{
    private const string Resources = "sumo/";

    private readonly string _folder = Directory.CreateTempSubdirectory("edge-town-").FullName;

    private SumoTown()
    {
    }

    /// <summary>Debian's packages sumo and sumo-tools bring all of it.</summary>
    public static bool IsInstalled
    {
        get
        {
            string[] programs = ["sumo", "netconvert", "duarouter", "python3"];
            var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(':');
            var home = Environment.GetEnvironmentVariable("SUMO_HOME") is { Length: > 0 } named ? named : "/usr/share/sumo";
            return programs.All(program => folders.Any(folder => File.Exists(Path.Combine(folder, program))))
                && File.Exists(Path.Combine(home, "tools", "randomTrips.py"));
        }
    }

    public string FcdPath => Path.Combine(_folder, "town.fcd.xml");

    public string NetworkPath => Path.Combine(_folder, "town.net.xml");

    public string TypesPath => Path.Combine(_folder, "types.add.xml");

    /// <param name="osm">An .osm or .osm.pbf, gzipped or not.</param>
    public static SumoTown Simulate(string osm, int seed, int seconds)
    {
        if (!IsInstalled)
        {
            throw new InputException("sumo", "is not installed; install the packages sumo and sumo-tools");
        }

        var town = new SumoTown();
        try
        {
            town.UnpackScripts();
            town.RunScript(osm, town.CopyAsXml(osm), seed, seconds);
            return town;
        }
        catch
        {
            town.Dispose();
            throw;
        }
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    private void UnpackScripts()
    {
        var assembly = typeof(SumoTown).Assembly;
        foreach (var name in assembly.GetManifestResourceNames().Where(name => name.StartsWith(Resources)))
        {
            using var script = assembly.GetManifestResourceStream(name)!;
            using var file = File.Create(Path.Combine(_folder, name[Resources.Length..]));
            script.CopyTo(file);
        }
    }

    /// <summary>netconvert reads no .osm.pbf.</summary>
    private string CopyAsXml(string osm)
    {
        var bytes = InputFile.ReadBytes(osm, int.MaxValue / 4);
        using var file = File.Create(Path.Combine(_folder, "town.osm"));
        if (MapFile.IsPbf(bytes))
        {
            using var source = new PBFOsmStreamSource(new MemoryStream(bytes));
            var target = new XmlOsmStreamTarget(file);
            target.RegisterSource(source);
            target.Pull();
        }
        else
        {
            file.Write(bytes);
        }

        return file.Name;
    }

    private void RunScript(string osm, string xml, int seed, int seconds)
    {
        string[] arguments = [Path.Combine(_folder, "town.sh"), xml, _folder, $"{seed}", $"{seconds}"];
        using var script = Process.Start(new ProcessStartInfo("sh", arguments) { RedirectStandardError = true })!;
        var complaint = script.StandardError.ReadToEnd().Split('\n')[0];
        script.WaitForExit();
        if (script.ExitCode != 0)
        {
            var reason = complaint.Length > 0 ? complaint : "no trip was found";
            throw new InputException(osm, $"gives SUMO no traffic; name a map with some kilometres of roads ({reason})");
        }
    }
}
