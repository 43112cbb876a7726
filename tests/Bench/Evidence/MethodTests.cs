using Edge.Bench.Evidence;
using Edge.Bench.Scenarios;

namespace Edge.Tests.Bench.Evidence;

public class MethodTests
{
    [Theory]
    [InlineData("maximum entropy", "risk/following", "risk", "p_conflict")]
    [InlineData("Markov occupancy", "risk/following", "risk", "p_crash")]
    [InlineData("cost-to-go", "junctions/turns-right", "turn_intent", "p_right")]
    [InlineData("HMMs", "intent/free-lane", "intent", "lane_change_left")]
    public void A_method_speaks_in_every_loop_but_the_one_without_it(string method, string scene, string topic, string field)
    {
        var spoke = new Dictionary<Contender, bool>();
        _ = new Hearing(Drive.Of(Catalogue.Find([scene]).Single().Cases[0].Scene), Method.All, _ => [], (_, contender, loop) =>
        {
            spoke.TryAdd(contender, false);
            foreach (var row in loop.Outputs.Rows)
            {
                spoke[contender] |= row.Topic == loop.Context.IndexOf(topic)
                    && System.Text.Json.JsonElement.Parse(row.Json).GetProperty(field).GetDouble() > 0;
            }
        });

        Assert.Equal([new Contender(Role.Without, method)], spoke.Where(each => !each.Value).Select(each => each.Key));
    }
}
