using System.Text;
using Edge.Algorithms.Numerics;
using Edge.Drivers.Files;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Tests.Support;

namespace Edge.Tests.Runtime.Configuration;

public sealed class ConfigurationTests : IDisposable
{
    private const string Sample =
        "# Prüfwagen\nvehicle = \"example\"\n\n[forward]\nwarn_time = 1.5\n\n[recording]\nfolder = \"Fahrtenbücher\"\n";

    private static readonly string Profiles = Path.Combine(Repository.Root, "firmware", "vehicles");

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("[forward]\nwarn_tme = 1", ":2", "warn_time")]
    [InlineData("\n\n[forwad]\nwarn_time = 1", ":3", "forward")]
    [InlineData("[forward]\nwarn_time = 99", ":2", "0.3")]
    [InlineData("[forward]\nwarn_time = nan", ":2", "warn_time")]
    [InlineData("[forward]\nenabled = 3", ":2", "true")]
    [InlineData("[forward\n", ":1", "")]
    [InlineData("version = 2", ":1", "update")]
    [InlineData("[hmi]\nleft = 4\nright = 4", ":3", "left")]
    public void A_wrong_configuration_gives_one_line_with_the_place_and_the_remedy(string text, string place, string remedy)
    {
        var path = _scratch.Write("edge.toml", text);

        var outcome = Programs.Edge("replay", "--config", path, "--gnss", path);

        Assert.Equal(2, outcome.ExitCode);
        var line = Assert.Single(outcome.Error.TrimEnd().Split('\n'));
        Assert.Contains(path + place, line);
        Assert.Contains(remedy, line);
    }

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\n")]
    [InlineData("latin1", "\r\n")]
    [InlineData("utf-8", "\r")]
    public void Another_encoding_or_line_ending_reads_the_same(string name, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);
        var path = _scratch.Write("edge.toml", [.. encoding.GetPreamble(), .. encoding.GetBytes(Sample.Replace("\n", lineEnd))]);

        var settings = LoopSetup.ReadSettings(path, new SetupFiles());

        Assert.Equal(
            ("example", 1.5, _scratch["Fahrtenbücher"]),
            (settings.Vehicle, settings.Forward.WarnTime, settings.Recording.Folder));
    }

    [Theory]
    [InlineData("signal = \"YawRate\"", "signal = \"YawRat\"", "YawRate")]
    [InlineData("message = \"Driver\"", "message = \"Drivr\"", "Driver")]
    [InlineData("unit = \"km/h\"", "unit = \"furlongs\"", "km/h")]
    [InlineData("wheelbase = 2.7", "wheel_base = 2.7", "wheelbase")]
    public void A_wrong_profile_is_refused_with_the_place_and_what_would_do(string right, string wrong, string remedy)
    {
        var path = Profile(text => text.Replace(right, wrong));

        var error = Assert.Throws<InputException>(() => new LoopSetup(new SetupChoice(default, Vehicle: path)));

        Assert.Matches(@"car\.toml:\d+", error.Message);
        Assert.Contains(remedy, error.Message);
    }

    [Fact]
    public void No_mangled_profile_does_worse_than_be_refused()
    {
        var (random, refused) = (new SeededRandom(1), 0);
        string[] insertions = ["", "[", "]", "\"", "=", "-", "0", "1e999", "\n", "{", ".", "*", "\0"];
        for (var i = 0; i < 500; i++)
        {
            var path = Profile(text => random.Index(text.Length - 3) is var at
                ? text.Remove(at, random.Index(4)).Insert(at, insertions[random.Index(insertions.Length)])
                : text);

            var error = Record.Exception(() => new LoopSetup(new SetupChoice(default, Vehicle: path)));

            Assert.True(error is null or InputException, $"{error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 100, 450);
    }

    public void Dispose() => _scratch.Dispose();

    private string Profile(Func<string, string> change)
    {
        File.Copy(Path.Combine(Profiles, "example.dbc"), _scratch["example.dbc"], overwrite: true);
        return _scratch.Write("car.toml", change(File.ReadAllText(Path.Combine(Profiles, "example.toml"))));
    }
}
