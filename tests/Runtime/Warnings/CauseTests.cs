using System.Text.Json;
using Edge.Algorithms;
using Edge.Runtime.Core;
using Edge.Runtime.Warnings;

namespace Edge.Tests.Runtime.Warnings;

public class CauseTests
{
    [Theory]
    [InlineData(9, 9)]
    [InlineData(20, 12)]
    public void Numbers_beyond_its_room_are_counted_and_the_alert_is_written(int given, int kept)
    {
        var context = new LoopContext(new SetupFiles());
        var cause = Enumerable.Range(0, given).Aggregate(new Cause("many"), (shorter, i) => shorter.With($"n{i}", i));

        new AlertLog(context).Write(new Alert(AlertKind.Forward, AlertLevel.Warning, Side.None, cause), shown: true, utc: 0);

        List<double> written = [];
        foreach (var row in context.Outputs.Rows)
        {
            var values = JsonElement.Parse(row.Json).GetProperty("values");
            written.AddRange(values.EnumerateObject().Select(n => n.Value.GetDouble()));
        }

        Assert.Equal(Enumerable.Range(0, kept).Select(i => (double)i), written);
        Assert.Equal(given - kept, context.Counter("outputs_dropped").Value);
    }
}
