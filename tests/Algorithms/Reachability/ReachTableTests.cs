using CsCheck;
using Edge.Algorithms.Reachability;
using Edge.Runtime.Core;
using Edge.Runtime.Prediction;
using Edge.Tests.Support;

namespace Edge.Tests.Algorithms.Reachability;

public class ReachTableTests
{
    internal static readonly byte[] ShippedBytes = new SetupFiles().Read(RiskSettings.ShippedTables);
    internal static readonly ReachTables Shipped = ReachTables.Parse(ShippedBytes);

    [Fact]
    public void The_generator_still_makes_the_shipped_tables() => Assert.Equal(ShippedBytes, ReachTables.Build().ToBytes());

    [Fact]
    public void Every_transition_keeps_all_the_probability()
    {
        foreach (var table in Shipped.All)
        {
            for (var row = 0; row < table.Grid.Rows; row++)
            {
                Assert.Equal(1, Total(table.Interval(row)), 1e-6);
                Assert.All(Enumerable.Range(0, StateGrid.Inputs), input => Assert.Equal(1, Total(table.Point(row, input)), 1e-6));
            }
        }

        static double Total(ReadOnlySpan<Band> bands) =>
            bands.ToArray().Sum(band => (double)band.First + band.Second + band.Third);
    }

    [Fact]
    public void The_closed_form_follows_the_differential_equation() =>
        Gen.Select(Gen.Double[0, 30], Gen.Double[-1, 1], Gen.Double[5, 70], Gen.Double[5, 40])
        .ForEach((speed, input, top, limit) =>
        {
            var dynamics = new PathDynamics(7, top, limit);
            var oracle = new Trajectory(dynamics, 0, speed);
            oracle.Drive(input, 1);
            Assert.Equal(oracle.Position, dynamics.Advance(speed, input, 1).Distance, 0.02);
            Assert.Equal(oracle.Speed, dynamics.Advance(speed, input, 1).Speed, 0.02);
        }, seed: "0N0XIzNsQ0O2", iter: 500);

    [Theory]
    [InlineData(0, "is not a file")]
    [InlineData(4, "has version 3")]
    [InlineData(5000, "checksum")]
    public void A_changed_byte_is_refused(int place, string complaint)
    {
        byte[] bytes = [.. ShippedBytes];
        bytes[place] ^= 2;
        Assert.Contains(complaint, Assert.Throws<InvalidDataException>(() => ReachTables.Parse(bytes)).Message);
    }
}
