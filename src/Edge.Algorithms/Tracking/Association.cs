using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Tracking;

/// <summary>Finds which radar track belongs to which sender of CAMs: the surest pair first.</summary>
internal sealed class Association(int mostSenders)
{
    public const int None = -1;

    private const double Gate = 12.8; // χ² at 99.5% for two of position, and the speed along x
    private const double SpeedSigma = 1; // m/s
    private const double LateralSpeedGate = 3; // m/s

    /// <summary>An echo may come from anywhere on the near side of a car.</summary>
    private static readonly Covariance2 EchoSpread = Covariance2.FromSigmas(1, 0.5);

    private readonly (int Echo, double Cost)[] _best = new (int, double)[mostSenders];
    private readonly int[] _pairs = new int[mostSenders];

    /// <summary>For each sender, the place of its radar track, or <see cref="None"/>.</summary>
    public ReadOnlySpan<int> Pair(ReadOnlySpan<TrackedObject> heard, ReadOnlySpan<TrackedObject> seen)
    {
        var pairs = _pairs.AsSpan(0, heard.Length);
        pairs.Fill(None);
        for (var i = 0; i < heard.Length; i++)
        {
            _best[i] = BestEcho(heard[i], seen, taken: []);
        }

        // Whoever finds its echo taken looks again. Each round takes an echo or gives one up.
        for (var round = 0; round < 2 * heard.Length && Surest(heard.Length) is >= 0 and var i; round++)
        {
            if (pairs.Contains(_best[i].Echo))
            {
                _best[i] = BestEcho(heard[i], seen, pairs);
            }
            else
            {
                pairs[i] = _best[i].Echo;
                _best[i] = (None, Gate);
            }
        }

        return pairs;
    }

    private static (int Echo, double Cost) BestEcho(
        in TrackedObject heard, ReadOnlySpan<TrackedObject> seen, ReadOnlySpan<int> taken)
    {
        var best = (Echo: None, Cost: Gate);
        var near = heard.NearSide;
        for (var i = 0; i < seen.Length; i++)
        {
            ref readonly var echo = ref seen[i];
            var cost = Portable.Square((echo.Velocity.X - heard.Velocity.X) / SpeedSigma);
            if (cost >= best.Cost)
            {
                continue;
            }

            var spread = heard.Covariance + echo.Covariance + EchoSpread;
            cost += spread.Along((echo.NearSide - near).Left) / spread.Determinant;

            // A car that crosses has no speed along x, like any post. The radar's rough lateral speed tells them apart.
            var crossesAlike = Math.Abs(echo.Velocity.Y - heard.Velocity.Y) < LateralSpeedGate + 0.4 * Math.Abs(heard.Velocity.Y);
            if (cost < best.Cost && crossesAlike && !taken.Contains(i))
            {
                best = (i, cost);
            }
        }

        return best;
    }

    private int Surest(int count)
    {
        var (surest, least) = (None, Gate);
        for (var i = 0; i < count; i++)
        {
            (surest, least) = _best[i].Cost < least ? (i, _best[i].Cost) : (surest, least);
        }

        return surest;
    }
}
