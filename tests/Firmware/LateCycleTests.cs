using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;

namespace Edge.Tests.Firmware;

public sealed class LateCycleTests
{
    [Theory]
    [InlineData(20)]
    [InlineData(45)]
    [InlineData(3000)]
    public void A_lasting_fault_is_one_alert_however_late_the_cycles_come(long periodMs)
    {
        var (loop, inputs) = (new Loop(new LoopSetup(new SetupChoice(SensorSet.Of(Sensor.Can)))), new PacketBatch());
        var alerts = 0;
        for (var cycle = 0; cycle < 100; cycle++)
        {
            inputs.Begin(cycle * periodMs * 1_000_000);
            loop.Step(inputs);
            foreach (var row in loop.Outputs.Rows)
            {
                alerts += row.Topic == loop.Context.IndexOf("alert") ? 1 : 0;
            }
        }

        Assert.Equal(1, alerts);
    }
}
