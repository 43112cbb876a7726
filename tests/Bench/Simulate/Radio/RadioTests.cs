using Edge.Algorithms.Numerics;
using Edge.Bench.Radio;
using Edge.Bench.Simulation;

namespace Edge.Tests.Bench.Radio;

public class RadioTests(ITestOutputHelper output)
{
    [Fact]
    public void The_air_loses_doubles_and_delays_as_it_is_told()
    {
        var (air, random) = (new AirModel { Loss = 0.3, Duplicates = 0.1, Delay = 0.1, Jitter = 0.05 }, new SeededRandom(1));

        var packets = Enumerable.Range(0, 20_000).Select(_ => air.Arrivals("a", "b", 100, 0, random).ToArray()).ToArray();

        Assert.Equal(0.3, packets.Average(copies => copies.Length == 0 ? 1 : 0), 0.01);
        Assert.Equal(0.7 * 0.1, packets.Average(copies => copies.Length == 2 ? 1 : 0), 0.01);
        Assert.Equal(0.15, packets.SelectMany(copies => copies).Average(), 0.002);
    }

    [Theory]
    [InlineData("a", "c", 401, 0, 0)]
    [InlineData("a", "c", 399, 0, 1)]
    [InlineData("a", "c", 10, 4, 0)]
    [InlineData("c", "a", 10, 4, 0)]
    [InlineData("a", "b", 10, 4, 1)]
    [InlineData("c", "d", 10, 4, 1)]
    [InlineData("a", "c", 10, 5, 1)]
    public void Nothing_passes_the_range_or_a_partition(string sender, string receiver, double distance, double time, int copies)
    {
        var air = new AirModel { Partitions = [new Partition(3, 5, ["a", "b"])] };

        Assert.Equal(copies, air.Arrivals(sender, receiver, distance, time, new SeededRandom(1)).Count());
    }

    // Eight cars brake, speed up and take a bend. Their positions are exact, so that what is left is the tracker's own error.
    [Fact]
    public void On_a_bad_channel_neighbours_stay_near_the_truth_and_keep_their_identity()
    {
        var air = new AirModel { Loss = 0.3, Delay = 0.2, Jitter = 0.05, Duplicates = 0.1, Range = 1000 };
        var radio = new RadioModel { IdPeriod = 5, Error = new GnssModel { Drift = 0 } }.Plan(air);
        var others = Enumerable.Range(0, 8).Select(i => new VehiclePlan($"car{i}")
        {
            Along = 60 + 40 * i,
            Speed = 15,
            Devices = [radio],
            Cues =
                [Cue.At(8 - 0.2 * i, driver => driver.SetSpeed(20, 1.5)), Cue.At(20 + 0.2 * i, driver => driver.SetSpeed(6, 3))],
        });
        var run = new SceneRun(new Scene("bad channel", Duration: 30)
        {
            Road = new Road(Route.Of(default, 0, [new Stretch(400), new Stretch(300, 1 / 120.0), new Stretch(400)]), lanes: 1),
            Vehicles =
                [new VehiclePlan("ego") { Speed = 10, Box = new BoxPlan(), Devices = [.. DevicePlan.Rav4(), radio] }, .. others],
        });
        var (errors, ids) = (new List<double>(), new HashSet<int>());

        while (run.Step())
        {
            foreach (var neighbour in run.Ego.Loop.World.V2x.Neighbours)
            {
                var truth = run.Traffic.Vehicles[(int)(neighbour.Station % 1000) - 1];
                errors.Add((run.Traffic.Frame.ToLocal(neighbour.Front) - truth.Front).Length);
                ids.Add(neighbour.Id);
            }
        }

        var (rms, shown) = (Math.Sqrt(errors.Average(error => error * error)), errors.Count / (8 * 30 / Traffic.Step));
        output.WriteLine($"{rms:0.00} m RMS, {errors.Max():0.0} m at worst; shown {shown:P0}; {ids.Count} tracks");
        Assert.InRange(rms, 0, 0.7);
        Assert.InRange(shown, 0.95, 1.01);
        Assert.InRange(ids.Count, 8, 10);
    }
}
