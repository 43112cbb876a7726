namespace Edge.Bench.Simulation;

/// <summary>
/// Brings vehicles on and takes them off as the first car gets along, so that a long trip is a row of small scenes.
/// </summary>
internal sealed class Entrances(IEnumerable<VehiclePlan> late) : ITrafficSource
{
    private readonly Queue<VehiclePlan> _waiting = new(late.OrderBy(plan => plan.Enters));

    public void Step(Traffic traffic)
    {
        var front = traffic.Vehicles[0].Along + traffic.Vehicles[0].Length / 2;
        while (_waiting.TryPeek(out var next) && next.Enters <= front)
        {
            traffic.Add(_waiting.Dequeue());
        }

        for (var i = traffic.Vehicles.Count - 1; i > 0; i--)
        {
            if (traffic.Vehicles[i].Plan.Leaves <= front)
            {
                traffic.Remove(traffic.Vehicles[i]);
            }
        }
    }
}
