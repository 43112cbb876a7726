using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>
/// Makes one object of a car that both the radar and V2X report. The radar is ten times more exact and cannot be lied
/// to, so its position and motion stay; the CAM adds what a radar cannot see.
/// </summary>
internal sealed class RadarFusion(Counter crowded)
{
    /// <summary>χ² with three degrees of freedom at 99.5%: two of position, and the speed along x.</summary>
    private const double Gate = 12.8;

    private const double SpeedSigma = 1, LateralSpeedGate = 3;

    /// <summary>An echo may come from anywhere on the near side of a car.</summary>
    private static readonly Covariance2 EchoSpread = Covariance2.FromSigmas(1, 0.5);

    private readonly TrackedObject[] _heard = new TrackedObject[V2xExchange.MostNeighbours];
    private readonly (int Echo, double Cost)[] _best = new (int, double)[V2xExchange.MostNeighbours];

    /// <summary>Gives the object that each neighbour became, in their order.</summary>
    public ReadOnlySpan<TrackedObject> Fuse(ReadOnlySpan<Neighbour> neighbours, in OwnView view, ObjectTable objects)
    {
        var echoes = objects.All;
        var heard = _heard.AsSpan(0, neighbours.Length);
        for (var i = 0; i < heard.Length; i++)
        {
            heard[i] = view.ToObject(neighbours[i]);
            _best[i] = BestEcho(heard[i], echoes);
        }

        // The surest pair first. Whoever finds its echo taken looks again; each round takes or gives up an echo.
        for (var round = 0; round < 2 * heard.Length && Surest(heard.Length) is >= 0 and var i; round++)
        {
            ref var echo = ref echoes[_best[i].Echo];
            var taken = echo.IsFrom(ObjectSources.V2x);
            _best[i] = taken ? BestEcho(heard[i], echoes) : (-1, Gate);
            if (!taken)
            {
                heard[i] = echo = Merge(echo, heard[i]);
            }
        }

        foreach (ref readonly var unseen in heard)
        {
            crowded.Add(unseen.IsFrom(ObjectSources.Radar) || objects.TryAdd(unseen) ? 0 : 1);
        }

        return heard;
    }

    private static (int Echo, double Cost) BestEcho(in TrackedObject heard, ReadOnlySpan<TrackedObject> echoes)
    {
        var best = (Echo: -1, Cost: Gate);
        var near = NearSide(heard);
        for (var i = 0; i < echoes.Length; i++)
        {
            ref readonly var echo = ref echoes[i];
            var cost = Portable.Square((echo.Velocity.X - heard.Velocity.X) / SpeedSigma);
            if (cost < best.Cost && echo.Sources == ObjectSources.Radar)
            {
                var miss = echo.Position - new Vec2(echo.Length / 2, 0) - near;
                var spread = heard.Covariance + echo.Covariance + EchoSpread;
                cost += spread.Along(miss.Left) / spread.Determinant;

                // A car that crosses has no speed along x, like any post. The radar's rough lateral speed tells them apart.
                var lateralMiss = Math.Abs(echo.Velocity.Y - heard.Velocity.Y);
                best = cost < best.Cost && lateralMiss < LateralSpeedGate + 0.4 * Math.Abs(heard.Velocity.Y) ? (i, cost) : best;
            }
        }

        return best;
    }

    // A radar measures the side that faces it, and guesses the length behind that.
    private static Vec2 NearSide(in TrackedObject heard)
    {
        var direction = Vec2.FromAngle(heard.Heading);
        return heard.Position - new Vec2((Math.Abs(direction.X) * heard.Length + Math.Abs(direction.Y) * heard.Width) / 2, 0);
    }

    // Doppler shows only the motion along x.
    private static bool IsCrossing(in TrackedObject heard) => Math.Abs(heard.Velocity.Y) > Math.Abs(heard.Velocity.X);

    private static TrackedObject Merge(in TrackedObject echo, in TrackedObject heard) => echo with
    {
        Sources = echo.Sources | ObjectSources.V2x,
        Class = heard.Class,
        Station = heard.Station,
        Position = echo.Position - new Vec2(echo.Length / 2, 0) + (heard.Position - NearSide(heard)),
        Velocity = new Vec2(echo.Velocity.X, IsCrossing(heard) ? heard.Velocity.Y : echo.Velocity.Y),
        Accel = IsCrossing(heard) ? heard.Accel : echo.Accel,
        HasMoved = echo.HasMoved || heard.HasMoved,
        Heading = heard.Heading,
        YawRate = heard.YawRate,
        Length = heard.Length,
        Width = heard.Width,
        Indicator = heard.Indicator,
    };

    private int Surest(int count)
    {
        var (surest, least) = (-1, Gate);
        for (var i = 0; i < count; i++)
        {
            (surest, least) = _best[i].Cost < least ? (i, _best[i].Cost) : (surest, least);
        }

        return surest;
    }
}
