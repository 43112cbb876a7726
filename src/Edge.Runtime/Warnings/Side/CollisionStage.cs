using Edge.Algorithms;
using Edge.Algorithms.Collision;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Prediction;

namespace Edge.Runtime.Warnings;

/// <summary>
/// Lays the path of each own manoeuvre over the paths of the neighbours on that side: <see cref="World.SideThreat"/>.
/// </summary>
internal sealed class CollisionStage(LoopContext context, SideSettings settings) : IStage<World>
{
    /// <summary>The integral is spent on this many neighbours for each path: those that come closest. More are counted.</summary>
    private const int MostNeighbours = 4;

    /// <summary>
    /// One whose centre, going straight on, stays further from the own car's than this and its length is no danger, m.
    /// </summary>
    private const double Clear = 6;

    /// <summary>A radar's ghosts do not last this long, s.</summary>
    private const double LeastAge = 0.3;

    private readonly Counter _skipped = context.Counter("side_neighbours_skipped");
    private readonly CollisionLog _log = new(context, settings.Template);
    private readonly PredictedPath _other = new();

    public void Run(World world)
    {
        world.SideThreat = default;
        if (!settings.Enabled || world.Ego.Speed < settings.MinSpeed)
        {
            return;
        }

        Span<(double Distance, int Index)> closest = stackalloc (double, int)[MostNeighbours];
        foreach (var own in world.OwnPaths.All)
        {
            foreach (var (_, index) in closest[..(own.Side == Side.None ? 0 : FindClosest(own, world, closest))])
            {
                Assess(own, world.Objects.All[index], world);
            }
        }

        _log.Write(world);
    }

    public void Transfer(StateTransfer state) => _log.Transfer(state);

    private static double ClosestApproach(PredictedPath own, in TrackedObject other)
    {
        var least = double.PositiveInfinity;
        for (var i = 0; i < PredictedPath.Count; i++)
        {
            least =
                Math.Min(least, (other.Position + other.Velocity * (i * PredictedPath.Step) - own.Boxes[i].Centre).LengthSquared);
        }

        return Math.Sqrt(least) - other.Length;
    }

    private int FindClosest(PredictedPath own, World world, Span<(double Distance, int Index)> closest)
    {
        var (isTurn, count) = (world.OwnPaths.EndsWithTurn && own == world.OwnPaths.All[^1], 0);
        for (var index = 0; index < world.Objects.All.Length; index++)
        {
            // To a radar alone, whatever never moved may be a post or a guard rail.
            ref readonly var other = ref world.Objects.All[index];
            var isVehicle = other.Sources != ObjectSources.Radar || (other.HasMoved && other.Age >= LeastAge);
            var isExposed = isTurn ? Exposure.ToTurn(other, own.Side, world) : Exposure.ToLaneChange(other, own.Side, world);
            if (!isVehicle || !isExposed || ClosestApproach(own, other) is not (< Clear and var distance))
            {
                continue;
            }

            _skipped.Add(count == closest.Length ? 1 : 0);
            var at = count < closest.Length ? count++ : count;
            for (; at > 0 && closest[at - 1].Distance > distance; at--)
            {
                closest[Math.Min(at, closest.Length - 1)] = closest[at - 1];
            }

            if (at < closest.Length)
            {
                closest[at] = (distance, index);
            }
        }

        return count;
    }

    private void Assess(PredictedPath own, in TrackedObject other, World world)
    {
        NeighbourPath.Predict(other, world, _other);
        Span<double> curve = stackalloc double[PredictedPath.Count];
        var worst = world.SideThreat;

        // What overlaps now is an error of position, not a result of the manoeuvre, so the curve counts by its rise.
        var already = CollisionProbability.Of(own.Boxes[0], _other.Boxes[0]);
        for (var i = 1; i < curve.Length; i++)
        {
            var time = i * PredictedPath.Step;
            curve[i] = own.Weight * Math.Max(0, CollisionProbability.Of(own.Boxes[i], _other.Boxes[i]) - already)
                / Math.Max(1 - already, 0.5);
            if (settings.Template.Danger(time, curve[i]) is var danger && danger > worst.Danger)
            {
                worst = new SideThreat(danger, time, curve[i], own.Weight, own.Side, other.Position);
            }
        }

        if (worst.Danger > world.SideThreat.Danger)
        {
            world.SideThreat = worst;
            _log.Keep(other.Id, curve, own, _other);
        }
    }
}
