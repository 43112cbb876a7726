using Edge.Algorithms;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Perception;

/// <summary>The last believable value of each quantity on the bus, for as long as it is fresh.</summary>
internal sealed class BusSignals : IStateful
{
    // A value that leaps is believed once this many more agree with it, so that damaged frames change nothing.
    private const int Witnesses = 3;

    private static readonly Rule[] Rules =
    [
        new(Quantity.Speed, Limit: 120, Leap: 0.8, Life: 1),
        new(Quantity.YawRate, Limit: 2, Leap: 0.08, Life: 1),
        new(Quantity.Accel, Limit: 15, Leap: 2.5, Life: 1),
        new(Quantity.Steering, Limit: 20, Leap: 0.35, Life: 1),

        // Cars send the indicator when it changes, and otherwise as seldom as every 10 s.
        new(Quantity.IndicatorLeft, Limit: 1, Leap: 1, Life: 30),
        new(Quantity.IndicatorRight, Limit: 1, Leap: 1, Life: 30),
        new(Quantity.Brake, Limit: 1, Leap: 1, Life: 3),
    ];

    private readonly Held[] _held = [.. Rules.Select(_ => new Held(0, double.NegativeInfinity, 0, double.PositiveInfinity))];
    private double _now;

    public double? this[Quantity quantity] =>
        _now - _held[(int)quantity].Time <= Rules[(int)quantity].Life ? _held[(int)quantity].Value : null;

    public bool IsNew(Quantity quantity) => _held[(int)quantity].Time == _now;

    /// <summary>Seconds for which the quantity has had exactly this value.</summary>
    public double SteadyFor(Quantity quantity) => _now - _held[(int)quantity].Changed;

    /// <summary>Takes a cycle's readings, and gives the count of those that it doubted.</summary>
    public int Update(Readings readings, double now)
    {
        (_now, var doubted) = (now, 0);
        foreach (var rule in Rules)
        {
            if (readings[rule.Quantity] is not { } value)
            {
                continue;
            }

            // The longer ago the last value, the further the next may be from it.
            ref var held = ref _held[(int)rule.Quantity];
            var leap = rule.Leap * Math.Max(1, 10 * (now - held.Time));
            var agreeing = Math.Abs(value - held.Doubted) <= leap ? held.Agreeing + 1 : 0;
            var believed = Math.Abs(value) <= rule.Limit && (Math.Abs(value - held.Value) <= leap || agreeing >= Witnesses);
            held = believed
                ? new Held(value, now, value == held.Value ? held.Changed : now, double.PositiveInfinity)
                : held with { Doubted = value, Agreeing = agreeing };
            doubted += believed ? 0 : 1;
        }

        return doubted;
    }

    public void Transfer(StateTransfer state) => state.Values<Held>(_held);

    /// <param name="Limit">The largest value that a car can have.</param>
    /// <param name="Leap">The largest believable change within 0.1 s.</param>
    /// <param name="Life">Seconds after which a value is stale.</param>
    private readonly record struct Rule(Quantity Quantity, double Limit, double Leap, double Life);

    private readonly record struct Held(double Value, double Time, double Changed, double Doubted, long Agreeing = 0);
}
