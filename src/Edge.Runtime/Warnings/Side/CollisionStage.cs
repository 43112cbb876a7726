using Edge.Algorithms;
using Edge.Algorithms.Collision;
using Edge.Algorithms.Driving;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;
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

    private const double Clear = 6; // m: whoever stays further off than this and its length, going straight on, is no danger

    private const double LeastLane = 0.35; // a car that is less likely than this in the next lane is in the one beyond
    private const double Occupied = 0.3; // an indicator lights the LED if going that way would end in a collision this likely

    /// <summary>No position is trusted beyond this. It also bounds the work of the collision integral.</summary>
    private static readonly Covariance2 LeastDoubt = Covariance2.FromSigmas(0.2, 0.2);

    private readonly Counter _skipped = context.Counter("side_neighbours_skipped");
    private readonly CollisionLog _log = new(context, settings.Template);
    private readonly Shortlist _closest = new(MostNeighbours);
    private readonly NeighbourPath[] _paths = new NeighbourPath[NeighbourPaths.Most];
    private readonly PredictedPath _own = new(), _other = new();

    public void Run(World world)
    {
        world.SideThreat = default;
        if (!settings.Enabled || world.Ego.Speed < settings.MinSpeed)
        {
            return;
        }

        foreach (ref readonly var own in world.OwnPaths.All)
        {
            if (own.Side != Side.None)
            {
                _own.Predict(Paced(own.Course, own), default, world.Vehicle.Length, world.Vehicle.Width);
                foreach (var index in Closest(own, world))
                {
                    Assess(own, index, world);
                }
            }
        }

        _log.Write(world);
    }

    public void Transfer(StateTransfer state) => _log.Transfer(state);

    /// <summary>In a lane change both drivers adapt their speeds to the gap, so that no acceleration lasts.</summary>
    private static Course Paced(in Course course, in OwnPath own) =>
        own.IsTurn ? course : course with { Motion = HeldMotion.Lasting(course.Motion.Held.Speed, 0) };

    private ReadOnlySpan<int> Closest(in OwnPath own, World world)
    {
        _closest.Clear();
        var tracks = world.Objects.Items;
        for (var index = 0; index < tracks.Length; index++)
        {
            if (tracks[index].IsRoadUser && ClosestApproach(tracks[index]) is < Clear and var distance
                && !ExposedPaths(own, index, world).IsEmpty)
            {
                _skipped.Add(_closest.Offer(index, distance) ? 0 : 1);
            }
        }

        return _closest.Items;
    }

    private double ClosestApproach(in TrackedObject other)
    {
        var least = double.PositiveInfinity;
        for (var i = 0; i < PredictedPath.Count; i++)
        {
            var centre = other.Position + other.Velocity * (i * PredictedPath.Step);
            least = Math.Min(least, (centre - _own.Boxes[i].Centre).LengthSquared);
        }

        return Math.Sqrt(least) - other.Length;
    }

    /// <summary>The likeliest first.</summary>
    private ReadOnlySpan<NeighbourPath> ExposedPaths(in OwnPath own, int index, World world)
    {
        ref readonly var other = ref world.Objects.Items[index];
        var count = 0;
        foreach (ref readonly var path in NeighbourPaths.Of(index, world, _paths))
        {
            var isExposed = own.IsTurn
                ? Exposure.ToTurn(other, own.Side, world)
                : Exposure.ToLaneChange(other, world.Road.Places[index], path, own.Side, world);
            if (isExposed && path.Weight > LeastLane)
            {
                _paths[count++] = path;
            }
        }

        return _paths.AsSpan(0, count);
    }

    private void Assess(in OwnPath own, int index, World world)
    {
        ref readonly var other = ref world.Objects.Items[index];
        Span<double> curve = stackalloc double[PredictedPath.Count];
        var paths = ExposedPaths(own, index, world);

        // The likeliest path comes last, and so is the one that is recorded.
        for (var i = paths.Length - 1; i >= 0; i--)
        {
            _other.Predict(Paced(paths[i].Course, own), paths[i].Covariance + LeastDoubt, other.Length, other.Width);
            AddOverlap(paths[i].Weight, curve);
        }

        var worst = world.SideThreat;
        for (var i = 1; i < curve.Length; i++)
        {
            var time = i * PredictedPath.Step;
            var isOccupied = own.Side == world.Ego.Indicator && curve[i] > Occupied;
            curve[i] *= own.Weight;
            var danger = Math.Max(settings.Template.Danger(time, curve[i]), isOccupied ? DangerTemplate.NoticeLevel : 0);
            if (danger > worst.Danger)
            {
                worst = new SideThreat(danger, time, curve[i], own.Weight, own.Side, other.Position);
            }
        }

        if (worst.Danger > world.SideThreat.Danger)
        {
            world.SideThreat = worst;
            _log.Keep(other.Id, curve, _own, _other);
        }
    }

    /// <summary>What overlaps now is an error of position, not a result of the manoeuvre, so only the rise counts.</summary>
    private void AddOverlap(double weight, Span<double> curve)
    {
        var already = CollisionProbability.Of(_own.Boxes[0], _other.Boxes[0]);
        for (var i = 1; i < curve.Length; i++)
        {
            var rise = Math.Max(0, CollisionProbability.Of(_own.Boxes[i], _other.Boxes[i]) - already);
            curve[i] += weight * rise / Math.Max(1 - already, 0.5);
        }
    }
}
