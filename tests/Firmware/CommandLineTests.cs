using System.IO.Compression;
using System.Text;
using Edge.Drivers.Files;
using Edge.Runtime.Core;
using Edge.Tests.Drivers.Gnss;
using Edge.Tests.Support;

namespace Edge.Tests.Firmware;

/// <summary>The slips of someone at a shell.</summary>
public sealed class CommandLineTests : IDisposable
{
    private const string Frame = "(1.0) can0 123#00\n";

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("repaly", "repaly: is no command; did you mean replay?")]
    [InlineData("decode", "a command is missing; use one of can, gnss, v2x")]
    [InlineData("replay --verfy", "--verfy: is no option of replay; did you mean --verify?")]
    [InlineData("decode can -- --odd.log", "--odd.log: no such file")]
    [InlineData("run --duration 1,5s", "give a number, with a decimal point")]
    [InlineData("replay EMPTY", "is empty")]
    [InlineData("decode v2x EMPTY", "is empty")]
    public void A_slip_gets_one_line_with_its_remedy(string line, string advice)
    {
        var outcome = Programs.Edge([.. line.Split(' ').Select(word => word == "EMPTY" ? _scratch.Write("file", "") : word)]);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(advice, Assert.Single(outcome.Error.TrimEnd().Split('\n')));
    }

    [Theory]
    [InlineData("x =\u00A01", "no-break space")]
    [InlineData("x = “a”", "straight quotes")]
    [InlineData("x = \"C:\\Maps\\a.map\"", "with /")]
    [InlineData("x = 1,5", "decimal point")]
    [InlineData("x = /dev/ttyACM0", "in quotes")]
    public void A_usual_slip_in_TOML_is_named(string line, string advice) => Assert.Matches(
        $"^a.toml:2: .*{advice}", Assert.Throws<InputException>(() => TomlSection.Parse($"y = 1\n{line}\n", "a.toml")).Message);

    [Fact]
    public void An_input_is_not_written_over_by_another_of_its_names()
    {
        var log = _scratch.Write("can.log", Frame);
        Programs.Tool("ln", log, _scratch["hard.log"]).Succeeded();
        File.CreateSymbolicLink(_scratch["soft.log"], log);
        Directory.CreateSymbolicLink(_scratch["here"], _scratch.Folder);

        Assert.All(
            ["hard.log", "soft.log", "here/can.log"],
            name => Assert.Throws<InputException>(() => OutputFile.RefuseOverwriting(_scratch[name], log)));
        OutputFile.RefuseOverwriting(_scratch.Write("copy.log", Frame), log);
    }

    [Fact]
    public void A_replay_does_not_write_over_a_file_that_its_profile_names()
    {
        const string Dbc = "BO_ 291 Motion: 1 Car\n SG_ Speed : 0|8@1+ (1,0) [0|255] \"m/s\" Box\n";
        var dbc = _scratch.Write("car.dbc", Dbc);
        var profile = _scratch.Write("car.toml", "[[bus]]\nname = 'can0'\ndbc = 'car.dbc'");

        var outcome = Programs.Edge("replay", "--vehicle", profile, "--can", _scratch.Write("can.log", Frame), "--out", dbc);

        Assert.Contains("is also being read", outcome.Error);
        Assert.Equal(Dbc, File.ReadAllText(dbc));
    }

    [Fact]
    public void Decoding_an_endless_log_stops_when_the_reader_leaves()
    {
        var script = $"yes '{Frame.Trim()}' | timeout 60 \"$0\" decode can /dev/stdin | head -1; exit ${{PIPESTATUS[1]}}";

        Assert.Equal(0x123, Assert.Single(Programs.Tool("bash", "-c", script, Programs.EdgePath).Lines()).Number("id"));
    }

    [Fact]
    public void Cut_gzip_data_is_refused_but_for_a_log_which_gives_what_it_has()
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Range(0, 1000).Select(i => $"({i}.0) can0 123#00\n"))));
        }

        var path = _scratch.Write("cut.gz", packed.ToArray()[..^100]);

        Assert.InRange(Programs.Edge("decode", "can", path).Lines().Count, 900, 999);
        Assert.Contains("gzip data is cut", Programs.Edge("decode", "can", path, "--dbc", path).Error);
    }

    [Fact]
    public void NMEA_that_PowerShell_saved_as_UTF16_reads_the_same()
    {
        var text = Encoding.ASCII.GetString(GnssBytes.Rmc("120000.00"));
        var path = _scratch.Write("gnss.txt", Encoding.Unicode.GetBytes('\uFEFF' + text));

        Assert.Equal(48.1173, Assert.Single(Programs.Edge("decode", "gnss", path).Lines()).Number("lat_deg"), 1e-9);
    }

    public void Dispose() => _scratch.Dispose();
}
