using Edge.Bench.Evidence;
using Edge.Bench.Scenarios;
using Edge.Bench.Simulation;

namespace Edge.Tests.Bench.Evidence;

public class HearingTests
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

    [Theory]
    [InlineData("forward/nhtsa-braking", "forward.warn_time", 1.8)]
    [InlineData("junctions/drives-through", "cross_traffic.warn_time", 1.6)]
    public void A_point_of_Edges_curve_is_what_a_box_with_that_setting_does(string name, string key, double setting)
    {
        var scene = Catalogue.Find([name]).Single().Cases[0].Scene;
        var deaf = scene.Vehicles[0] with { Driver = scene.Vehicles[0].Driver with { React = Response.None } };
        var drive = Drive.Of(scene with { Vehicles = [deaf, .. scene.Vehicles.Skip(1)] });
        double FirstWarning(Drive played) => new Hearing(played, [], _ => []).Of(Contender.Edge)[0].Time;

        var swept = new Hearing(drive, [], loop =>
            key.StartsWith("forward") ? ForwardRules.For(loop) : JunctionRules.EdgeCurve(drive.Box, loop));

        var (usual, changed) = (FirstWarning(drive), FirstWarning(drive with { Box = drive.Box.With($"{key} = {setting}") }));
        Assert.NotEqual(usual, changed);
        Assert.Equal(usual, swept.Of(Contender.Edge)[0].Time);
        Assert.Equal(changed, swept.Of(Contender.Edge with { Setting = setting })[0].Time);
    }
}
