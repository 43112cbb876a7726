using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Bench.Junctions;
using Edge.Bench.Simulation;
using Trace = Edge.Bench.Junctions.Trace;

namespace Edge.Tests.Bench.Junctions;

/// <summary>Measures the simulated cars' true motion, and holds it against what was measured on real drivers.</summary>
public class JunctionDriverTests(ITestOutputHelper output)
{
    private const int Drivers = 2000;

    private static readonly double[] Shares = [0.05, 0.25, 0.5, 0.75, 0.95];
    private static readonly TestGround Town = TestGround.Town();
    private static readonly Lazy<List<Stop>> Stops = new(DriveUpToStopSigns);

    // A tolerance is about a twentieth of the range from 5% to 95%.
    [Theory]
    [InlineData("speed", 0.3, 6.7, 8.1, 9.4, 10.9, 12.8)]
    [InlineData("braking", 0.12, 1.6, 2.0, 2.4, 2.9, 3.7)]
    [InlineData("least speed", 0.15, 0, 0, 0.5, 1.3, 2.6)]
    [InlineData("distance", 0.35, 5.5, 8.3, 9.8, 10.9, 12.6)]
    [InlineData("acceleration", 0.18, 0.6, 1.8, 2.3, 3.0, 4.1)]
    public void Approaches_to_a_stop_sign_have_the_quantiles_of_506_real_ones(
        string figure, double tolerance, double p5, double p25, double median, double p75, double p95)
    {
        var values = Stops.Value.Select(stop => figure switch
        {
            "speed" => stop.Speed,
            "braking" => stop.HardestBraking,
            "least speed" => stop.LeastSpeed,
            "distance" => stop.FromCentre,
            _ => stop.HardestAccel,
        });

        var measured = Array.ConvertAll(Shares, share => Quantile(values, share));

        output.WriteLine($"{figure}: {string.Join(", ", measured.Select(value => $"{value:0.00}"))}");
        Assert.All(measured.Zip([p5, p25, median, p75, p95]), pair => Assert.Equal(pair.Second, pair.First, tolerance));
    }

    [Fact]
    public void Until_they_begin_to_brake_99_in_100_never_need_more_than_real_drivers_do()
    {
        var needed = Quantile(Stops.Value.Select(stop => stop.MostNeeded), 0.99);

        // Drivers who all braked much sooner would be easier to tell from those who run the sign.
        output.WriteLine($"needed: {needed:0.00}");
        Assert.InRange(needed, 2.0, 2.25);
    }

    [Fact]
    public void Drivers_who_turn_off_a_priority_road_slow_as_gently_as_real_ones()
    {
        var (cases, random) = (new TurnCases(Town), new SeededRandom(1));

        var turning = Enumerable.Range(0, Drivers).Select(_ => cases.Draw(random)).Where(drawn => drawn.Turns);
        var slowing = Quantile(turning.Select(drawn => -drawn.Trace.At(drawn.Moment).Accel), 0.5);

        output.WriteLine($"slowing for a turn: {slowing:0.00}");
        Assert.Equal(0.56, slowing, 0.06);
    }

    private static double Quantile(IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order()];
        return sorted[(int)(share * sorted.Length)];
    }

    private static List<Stop> DriveUpToStopSigns()
    {
        var (map, random) = (Town.Map, new SeededRandom(1));
        int[] turns = [.. Town.Turns.Where(turn => map.Lanes[map.Lanes[turn].Previous].Control == Control.Stop)];
        return
        [
            .. from driver in Enumerable.Range(0, Drivers)
               let passage = Town.PassageOf(turns[driver % turns.Length])
               let drive = JunctionDrive.Stopping(passage, indicates: true, random)
               select Measure(drive.Trace, passage.Route, map.Junctions[passage.Turn.To].Position),
        ];
    }

    private static Stop Measure(Trace trace, Route route, Vec2 centre)
    {
        const double PedalDown = -0.5; // m/s²
        const int ThreeSeconds = 150; // steps

        List<TraceSample> samples = [.. trace.Samples];
        var slowest = samples.IndexOf(samples.MinBy(sample => sample.Speed));
        var hardest = samples.IndexOf(samples[..slowest].MinBy(sample => sample.Accel));
        var onset = samples.FindLastIndex(hardest, sample => sample.Accel > PedalDown);
        var road = route.At(samples[onset].Front).Direction;
        return new Stop(
            samples[onset].Speed,
            -samples[hardest].Accel,
            samples[slowest].Speed,
            (centre - route.At(samples[slowest].Front).Position).Dot(road),
            samples.Skip(slowest).Take(ThreeSeconds).Max(sample => sample.Accel),
            samples[..(onset + 1)].Max(sample => sample.Speed * sample.Speed / (2 * (samples[slowest].Front - sample.Front))));
    }

    /// <param name="MostNeeded">Before the braking, to stand where the car is slowest; m/s².</param>
    private sealed record Stop(
        double Speed, double HardestBraking, double LeastSpeed, double FromCentre, double HardestAccel, double MostNeeded);
}
