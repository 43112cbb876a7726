using Edge.Algorithms.Maps;
using Edge.Algorithms.Reachability;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Prediction;

/// <summary>One way through a vehicle's horizon: its lanes in their order. Empty for a vehicle that is not on the map.</summary>
internal sealed class LaneRoute
{
    /// <summary>A vehicle whose match is less sure than this is taken to be off the map.</summary>
    private const double SureMatch = 0.5;

    private readonly HorizonLane[] _lanes = new HorizonLane[Horizon.UsualCapacity];
    private int _first = Horizon.UsualCapacity;

    public ReadOnlySpan<HorizonLane> Lanes => _lanes.AsSpan(_first);

    public static bool IsMatched(MapView view, int id) => view.MatchOf(id)?.Probability > SureMatch;

    /// <summary>Gives the places in a horizon at which the likeliest ways end, the likeliest first.</summary>
    public static Span<int> Ends(ReadOnlySpan<HorizonLane> horizon, Span<int> ends)
    {
        var (count, done) = (0, 0UL);
        foreach (var lane in horizon)
        {
            done |= lane.Parent < 0 ? 0 : 1UL << lane.Parent;
        }

        for (; count < ends.Length; done |= 1UL << ends[count++])
        {
            var (best, most) = (-1, NeighbourPaths.LeastWeight);
            for (var i = 0; i < horizon.Length; i++)
            {
                (best, most) = (done >> i & 1) == 0 && horizon[i].Probability > most ? (i, horizon[i].Probability) : (best, most);
            }

            if ((ends[count] = best) < 0)
            {
                break;
            }
        }

        return ends[..count];
    }

    public void Clear() => _first = _lanes.Length;

    public void Follow(ReadOnlySpan<HorizonLane> horizon, int end)
    {
        for (Clear(); end >= 0; end = horizon[end].Parent)
        {
            _lanes[--_first] = horizon[end];
        }
    }

    /// <summary>From the vehicle's front to where a lane begins; null where the route does not take it.</summary>
    public double? StartOf(int lane)
    {
        foreach (var taken in Lanes)
        {
            if (taken.Lane == lane)
            {
                return taken.Start;
            }
        }

        return null;
    }

    /// <summary>
    /// Draws it in the vehicle frame, from the vehicle's front and <paramref name="offset"/> to the left of the lanes' middle.
    /// </summary>
    public void Draw(MapView view, double offset, SampledPath path)
    {
        var at = _first;
        var lane = view.Roads!.Path(_lanes[at].Lane);
        for (var i = 0; i < SampledPath.Count; i++)
        {
            while (at + 1 < _lanes.Length && _lanes[at + 1].Start <= i * path.Spacing)
            {
                lane = view.Roads.Path(_lanes[++at].Lane);
            }

            var point = lane.At(i * path.Spacing - _lanes[at].Start);
            path.Points[i] = view.ToVehicle(point.Position + point.Direction.Left * offset);
        }
    }
}
