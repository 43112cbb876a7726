using System.IO.Compression;
using System.Text.Json;
using Edge.Tests.Support;

namespace Edge.Tests.Released;

/// <summary>A release's files, copied into one scratch folder, and what its programs printed. See README.md.</summary>
internal sealed class Release : IDisposable
{
    private static readonly string Root = Path.Combine(Repository.Root, "tests", "Released");

    private readonly Scratch _files = new();
    private readonly string _printed;

    public Release(string version)
    {
        _printed = Path.Combine(Root, version, "printed");
        Programs.Run("cp", ["-r", $"{Root}/{version}/written/.", $"{Root}/{version}/made/.", _files.Folder]).Succeeded();
    }

    public static IEnumerable<string> Versions =>
        Directory.GetDirectories(Root, "*.*.*").Select(Path.GetFileName).Order(StringComparer.Ordinal);

    public string this[string name] => _files[name];

    public static string Written(string version, string name) => File.ReadAllText(Path.Combine(Root, version, "written", name));

    public string Printed(string name) => File.ReadAllText(Path.Combine(_printed, name));

    public JsonElement PrintedJson(string name) => JsonElement.Parse(Printed(name));

    /// <summary>The rows of each topic, as the release exported them.</summary>
    public Dictionary<string, JsonElement[]> Exports(string recording)
    {
        using var file = File.OpenRead(Path.Combine(_printed, $"{recording}.json.gz"));
        using var json = new GZipStream(file, CompressionMode.Decompress);
        return JsonSerializer.Deserialize<Dictionary<string, JsonElement[]>>(json);
    }

    /// <summary>Runs a shell line among the files, with the present programs as `edge` and `edge-bench`.</summary>
    public Outcome Shell(string line)
    {
        var path = $"{Path.GetDirectoryName(Programs.EdgePath)}:{Path.GetDirectoryName(Programs.BenchPath)}";
        return Programs.Run("sh", ["-c", $"cd \"$0\" && PATH=\"$1:$PATH\" || exit\n{line}", _files.Folder, path]);
    }

    public void Dispose() => _files.Dispose();
}
