using System.Text.Json;
using System.Xml.Linq;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Assess;

public sealed class SumoTests : IDisposable
{
    private const string TwoCars = """
        <fcd-export>
        <timestep time="0"><vehicle id="a" x="0" y="0" angle="90" speed="20"/>
        <vehicle id="b" x="35" y="0" angle="90" speed="10"/></timestep>
        <timestep time="0.5"><vehicle id="a" x="10" y="0" angle="90" speed="20"/>
        <vehicle id="b" x="40" y="0" angle="90" speed="10"/></timestep>

        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Ttc_and_pet_agree_with_the_ssm_device()
    {
        Programs.Tool("sumo", "--version");
        Programs.Run("sh", [Path.Combine(Repository.Root, "hil/sumo/junction.sh"), _scratch.Folder]).Succeeded();
        var ours = Programs.Bench("assess", _scratch["junction.fcd.xml"], "--routes", _scratch["junction.rou.xml"]).Lines();
        var conflicts = XDocument.Load(_scratch["junction.ssm.xml"]).Descendants("conflict").ToList();

        // Types 2 and 17 are "ego follows foe" and "both have left the crossing". SUMO also times cars further up the queue.
        var (theirTtcs, theirPets) = (Theirs("minTTC", "2"), Theirs("PET", "17"));
        var (ourTtcs, ourPets) = (Ours("encounter", "ttc"), Ours("crossing", "pet"));
        Assert.All(ourTtcs, ttc => Assert.Contains(theirTtcs, ttc.Matches));
        Assert.All(theirTtcs.Where(ttc => ttc.Value < 2), ttc => Assert.Contains(ourTtcs, ttc.Matches));
        Assert.All(theirPets, pet => Assert.Contains(ourPets, pet.Matches));
        Assert.All(ourPets, pet => Assert.Contains(theirPets, pet.Matches));
        Assert.True(ourTtcs.Count >= 15 && ourPets.Count >= 30);

        List<Measure> Theirs(string name, string type) =>
        [
            .. from conflict in conflicts
               from measure in conflict.Elements(name)
               where (string)measure.Attribute("type") == type && (double)measure.Attribute("value") < 4.9
               select new Measure(
                   (string)conflict.Attribute("ego"), (string)conflict.Attribute("foe"), (double)measure.Attribute("value")),
        ];

        List<Measure> Ours(string topic, string name) =>
        [
            .. from line in ours
               where line.GetProperty("topic").ValueEquals(topic)
               where line.GetProperty(name) is { ValueKind: JsonValueKind.Number } value && value.GetDouble() < 4.9
               select new Measure(
                   line.GetProperty("id").GetString(), line.GetProperty("other").GetString(), line.Number(name)),
        ];
    }

    [Fact]
    public void Cars_in_line_follow_each_other_where_the_data_names_no_lanes()
    {
        var line = Programs.Bench("assess", _scratch.Write("two.xml", TwoCars + "</fcd-export>"), "--topic", "encounter")
            .Lines()
            .Single();
        Assert.Equal("""{"id":"a","topic":"encounter","t":0.5,"other":"b","ttc":2.5,"thw":1.25}""", line.GetRawText());
    }

    [Fact]
    public void A_run_that_was_cut_off_gives_what_it_holds_and_then_says_where_it_ends()
    {
        var outcome = Programs.Bench(
            "assess", _scratch.Write("cut.xml", TwoCars + """<timestep time="1"><vehicle id="a" x="2"""));
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("\"ttc\":2.5", outcome.Output);
        Assert.Contains("cut.xml:6", outcome.Error);
    }

    private sealed record Measure(string One, string Other, double Value)
    {
        public bool Matches(Measure theirs) =>
            Math.Abs(theirs.Value - Value) < 0.01
                && ((theirs.One, theirs.Other) == (One, Other) || (theirs.Other, theirs.One) == (One, Other));
    }
}
