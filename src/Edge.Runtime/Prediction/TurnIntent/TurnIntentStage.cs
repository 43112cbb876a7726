using Edge.Algorithms;
using Edge.Algorithms.Maps;
using Edge.Algorithms.TurnIntent;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Perception;

namespace Edge.Runtime.Prediction;

/// <summary>
/// Gives each vehicle on the map the odds of its next turns. It plans for the own car and the two most critical others.
/// </summary>
internal sealed class TurnIntentStage(LoopContext context, TurnIntentSettings settings) : IStage<World>
{
    /// <summary>One vehicle is planned for in every so many cycles, so each of the three four times a second.</summary>
    private const int PlanEvery = 4, Planned = 3;

    /// <summary>Others that reach a junction more than this before or after the own car get no plans, s.</summary>
    private const double CriticalTime = 6;

    /// <summary>Plans need a history, so a vehicle keeps its place unless another is more critical by this, s.</summary>
    private const double Loyalty = 1.5;

    /// <summary>The model's driver never stops, and past the line little is left to plan; m/s and m.</summary>
    private const double LeastSpeed = 1.5, LeastDistance = -2;

    /// <summary>How far ahead the own car's junctions count, m.</summary>
    private const double OwnReach = 120;

    private readonly TurnBelief _belief = new(settings.SlopeScale, settings.Unindicated);
    private readonly int[] _ids = new int[Planned];
    private readonly ExitCosts[] _costs = new ExitCosts[Planned];
    private readonly Topic _topic = context.Topic(
        "turn_intent",
        Field.Number("id", "the object's; 0 for the own car", 0),
        Field.Number("distance", "m from its front to the junction's line", 1),
        Field.Number("p_left", "that it turns left", 2),
        Field.Number("p_straight", "that it goes straight on", 2),
        Field.Number("p_right", "that it turns right", 2),
        Field.List("lags", "for each exit, straightest first: how much faster than the best its cost-to-go rises, 1/s", 0));

    public void Run(World world)
    {
        if (world.Map.Roads is not { } map)
        {
            return;
        }

        var slot = (int)(world.Cycle / PlanEvery % Planned);

        // A plan that falls into the cycle of the occupancy, the other costly stage, waits for the next.
        var due = world.Cycle - world.Cycle % PlanEvery;
        due += due % RiskStage.Every == RiskStage.Phase ? 1 : 0;
        if (world.Cycle == due && settings.CostToGo)
        {
            Plan(map, world, slot, slot == 0 ? world.Map.IndexOf(MapView.OwnId) : MostCritical(map, world.Map, slot));
        }

        foreach (ref var vehicle in world.Map.Vehicles)
        {
            if ((world.Cycle + (uint)vehicle.Id) % MapMatching.MatchEvery == 0)
            {
                vehicle.Odds = Choice.Ahead(map, vehicle) is { } choice ? Odds(map, world, vehicle, choice) : default;
            }
        }
    }

    public void Transfer(StateTransfer state)
    {
        state.Values<int>(_ids);
        state.Values<ExitCosts>(_costs);
    }

    private void Plan(RoadMap map, World world, int slot, int index)
    {
        if (index < 0 || world.Map.Vehicles[index].Speed < LeastSpeed
            || Choice.Ahead(map, world.Map.Vehicles[index]) is not { } choice)
        {
            (_ids[slot], _costs[slot]) = (MapView.OwnId, default);
            return;
        }

        ref var vehicle = ref world.Map.Vehicles[index];
        if (_ids[slot] != vehicle.Id || _costs[slot].Turns != choice.Turns)
        {
            (_ids[slot], _costs[slot]) = (vehicle.Id, new ExitCosts(choice.Turns));
        }

        if (choice.Distance > LeastDistance)
        {
            _costs[slot].Update(
                map, choice.Distance, vehicle.Pose.Direction, vehicle.Speed, vehicle.Accel, vehicle.YawRate, world.Time);
        }

        vehicle.Odds = Odds(map, world, vehicle, choice);
        var row = _topic.Row(world.Utc).Add(vehicle.Id).Add(choice.Distance);
        row.Add(vehicle.Odds.To(Side.Left, map)).Add(vehicle.Odds.To(Side.None, map)).Add(vehicle.Odds.To(Side.Right, map))
            .Open();
        foreach (var turn in choice.Turns)
        {
            row.Item(_costs[slot].Lag(turn));
        }

        row.Close().End();
    }

    private TurnOdds Odds(RoadMap map, World world, in Placement vehicle, Choice choice)
    {
        var (slot, none) = (Array.IndexOf(_ids, vehicle.Id), default(ExitCosts));
        var intent = vehicle.Id == MapView.OwnId ? world.Intent : default;
        var atLine = Math.Sqrt(Math.Max(vehicle.Speed * vehicle.Speed + 2 * vehicle.Accel * Math.Max(choice.Distance, 0), 0));
        var signs = new TurnSigns(vehicle.Indicator, intent.TurnLeft, intent.TurnRight, atLine);
        return _belief.Of(map, vehicle.Pose, signs, choice.Turns, choice.Distance, in slot < 0 ? ref none : ref _costs[slot]);
    }

    /// <summary>
    /// The place of the vehicle that comes to one of the own car's junctions most nearly at the same time, or -1.
    /// </summary>
    private int MostCritical(RoadMap map, MapView view, int slot)
    {
        Span<HorizonLane> ahead = stackalloc HorizonLane[Horizon.UsualCapacity];
        ahead = ahead[..view.OwnHorizon(OwnReach, ahead)];
        var (best, least) = (-1, CriticalTime);
        for (var i = 1; i < view.Vehicles.Length && !ahead.IsEmpty; i++)
        {
            ref readonly var other = ref view.Vehicles[i];
            if (other.Id == _ids[Planned - slot] || other.Speed < LeastSpeed || Choice.Ahead(map, other) is not { } choice)
            {
                continue;
            }

            foreach (var own in ahead)
            {
                ref readonly var lane = ref map.Lanes[own.Lane];
                if (lane.IsTurn && lane.To == map.Lanes[choice.Turns.First].To && !choice.Turns.Contains(own.Lane))
                {
                    var apart = Math.Abs(own.Start / Math.Max(view.Vehicles[0].Speed, 5) - choice.Distance / other.Speed);
                    apart -= other.Id == _ids[slot] ? Loyalty : 0;
                    (best, least) = apart < least ? (i, apart) : (best, least);
                }
            }
        }

        return best;
    }
}
