using System.Text;
using Edge.Algorithms.Manoeuvres;
using Edge.Algorithms.Numerics;
using Edge.Drivers.Files;
using Edge.Runtime.Prediction;
using Edge.Tests.Support;

namespace Edge.Tests.Runtime.Manoeuvres;

public class ModelFileTests
{
    private static readonly string Shipped = Drives.ModelText(ManoeuvreKind.LaneChange);

    [Fact]
    public void The_shipped_models_name_their_data()
    {
        Assert.Matches("trained_on = .*NGSIM.*CC BY-SA", Shipped);
        Assert.Matches("trained_on = .*simulator", Drives.ModelText(ManoeuvreKind.Turn));
    }

    [Fact]
    public void A_file_that_is_cut_or_has_a_wrong_character_is_refused_by_name_or_means_the_same()
    {
        var random = new SeededRandom(1);
        var cut = Enumerable.Range(0, Shipped.Length).Select(length => Shipped[..length]);
        var changed = Enumerable.Range(0, Shipped.Length)
            .Select(at => Shipped.Remove(at, 1).Insert(at, $"{"07-e.x\"[\0"[random.Index(9)]}"));
        Assert.All(cut.Concat(changed), text =>
        {
            try
            {
                Assert.Equal(Meaning(Shipped), Meaning(text));
            }
            catch (InputException error)
            {
                Assert.StartsWith("mine.toml", error.Message);
            }
        });
    }

    [Theory]
    [InlineData("version = 1", "version = 2", "version")]
    [InlineData("rate_hz = 20", "rate_hz = 10", "train the model again")]
    [InlineData("\"lane_offset\"", "\"mood\"", "features")]
    [InlineData("mean = [0, 0]", "mean = [0]", "one for each feature")]
    [InlineData("mean = [0, 0]", "mean = [0, nan]", "mean")]
    [InlineData("mean = [0, 0]", "mean = [0, 1]", "damaged")]
    public void A_mismatch_is_explained(string old, string now, string complaint) =>
        Assert.Contains(complaint, Assert.Throws<InputException>(() => Meaning(Shipped.Replace(old, now))).Message);

    [Fact]
    public void Saving_it_on_windows_is_no_damage() => Assert.Equal(
        Meaning(Shipped),
        Meaning(InputFile.Decode([0xFF, 0xFE, .. Encoding.Unicode.GetBytes(Shipped.ReplaceLineEndings("\r\n"))])));

    [Fact]
    public void The_box_refuses_a_turn_model_for_lane_changes_at_start()
    {
        using var scratch = new Scratch();
        scratch.Write("mine.toml", Drives.ModelText(ManoeuvreKind.Turn));
        var config = scratch.Write("edge.toml", "[manoeuvres]\nlane_change_model = \"mine.toml\"\n");
        var log = scratch.Write("can.log", "(1.000000) can0 0AA#1A6F1A6F1A6F1A6F\n");
        var outcome = Programs.Edge("replay", "--can", log, "--vehicle", "toyota-rav4-2017", "--config", config);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Matches("^edge: .*mine.toml.*is turn, but a lane_change model is needed.*\n$", outcome.Error);
    }

    private static string Meaning(string text) =>
        ModelFile.Write(ModelFile.Parse(text, "mine.toml", ManoeuvreKind.LaneChange), "");
}
