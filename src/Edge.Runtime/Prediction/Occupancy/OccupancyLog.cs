using Edge.Algorithms;
using Edge.Algorithms.Reachability;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Prediction;

/// <summary>Writes the `occupancy` topic: a row for each path that was forecast, more often while a crash is likely.</summary>
internal sealed class OccupancyLog(LoopContext context)
{
    /// <summary>A path is recorded in this many stretches.</summary>
    public const int Stretches = 24;

    private const double Period = 1.95, UrgentPeriod = 0.25, Urgent = 0.1, LeastWeight = 0.1;

    private readonly Topic _topic = context.Topic(
        "occupancy",
        Field.Number("id", "of the neighbour", 0),
        Field.Number("weight", "the probability that it takes this path", 2),
        Field.Number("leader", "the id of the vehicle that it follows", 0),
        Field.Flag("held", "whether it is expected to wait at a line"),
        Field.Flag("breaks_rules", "whether it has physical limits only"),
        Field.List("p_crash", "if it takes this path, in each span of 0.5 s", 4),
        Field.List("path", "x and y of the ends of 24 stretches; m, in the vehicle frame", 1),
        Field.List("p", "for each span, the probability of its front being in each stretch"),
        Field.List("own_path", "x and y of the own car's centre on its likeliest plan, in the middle of each span", 1));

    private double _written = double.NegativeInfinity;

    public void Write(World world, ReadOnlySpan<Prospect> prospects, OwnPlans plans)
    {
        if (world.Time - _written < (world.Crash.Probability > Urgent ? UrgentPeriod : Period))
        {
            return;
        }

        foreach (var prospect in prospects)
        {
            if (prospect.Forecast is { } forecast && prospect.Weight >= LeastWeight)
            {
                var crashes = prospect.Crashes;
                var row = _topic.Row(world.Utc).Add(prospect.Vehicle.Id).Add(prospect.Weight).Add(prospect.Leader)
                    .Add(prospect.IsHeld).Add(prospect.BreaksRules).Add(crashes[..]);
                AddOccupancy(row, prospect, forecast);
                AddPlan(row, prospect.IsOnMap ? plans.OnMap : plans.Free);
                row.End();
                _written = world.Time;
            }
        }
    }

    public void Transfer(StateTransfer state) => state.Value(ref _written);

    private static void AddOccupancy(RowBuffer row, Prospect prospect, Forecast forecast)
    {
        var stretch = (prospect.Speed * Overlay.Horizon + 20 - forecast.Origin) / Stretches;
        row.Open();
        for (var i = 0; i <= Stretches; i++)
        {
            var point = prospect.Path.At(forecast.Origin + i * stretch);
            row.Item(point.X).Item(point.Y);
        }

        row.Close().Open();
        for (var step = 0; step < PerSpan.Count; step++)
        {
            for (var i = 0; i < Stretches; i++)
            {
                row.Item(forecast.Within(step, forecast.Origin + i * stretch, forecast.Origin + (i + 1) * stretch));
            }
        }

        row.Close();
    }

    private static void AddPlan(RowBuffer row, ReadOnlySpan<OwnPlan> plans)
    {
        var likeliest = plans[0];
        foreach (var plan in plans)
        {
            likeliest = plan.Weight > likeliest.Weight ? plan : likeliest;
        }

        row.Open();
        for (var step = 0; step < PerSpan.Count; step++)
        {
            var centre = likeliest.Poses[(2 * step + 1) * Overlay.Ticks / (2 * PerSpan.Count)].Centre;
            row.Item(centre.X).Item(centre.Y);
        }

        row.Close();
    }
}
