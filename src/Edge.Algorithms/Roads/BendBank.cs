using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Roads;

/// <summary>
/// Estimates the road ahead by Bayes' rule over a bank of roads. Each follows the present arc up to some place, and bends
/// differently from there. A Kalman filter would not do: most roads go on as they are and a few bend sharply, and a post may
/// belong to either verge.
/// </summary>
internal sealed class BendBank
{
    // The prior matches how far the 100-Car study's drivers left their circles within 1 to 4 s: docs/road.md.
    private const double ChangeRate = 0.3; // 1/s
    private const double ChangingNow = 0.8; // the odds that the present arc is not the road's
    private const double Straightening = 0.15; // the share of changes that end the present bend
    private const double UsualTurn = 0.7; // rad: a bend also ends after about this angle, so a tight one ends soon
    private const double Reversing = 0.3; // the share of those ends that lead into the opposite bend
    private const double UsualChange = 0.27; // m/s²: the median step in lateral acceleration
    private const double ChangeSpread = 1.1; // the deviation of that step's logarithm

    private const double StationTime = 0.4; // s
    private const double Wander = 0.04; // m for each s ahead: what no road of the bank describes

    private const int Steps = 14;
    private const double LeastChange = 0.1; // m/s²
    private const double StepRatio = 1.38;

    // For each onset: the steps to the left and to the right, then the end of the bend, and its reversal.
    private const int Changes = 2 * Steps + 2;

    private readonly double[] _weights = new double[Onsets.Length * Changes];
    private readonly double[] _changes = new double[Changes];
    private readonly double[] _shares = new double[2 * Steps];
    private double _unchanged, _speed;
    private Arc _arc;

    public BendBank()
    {
        for (var step = 0; step < Steps; step++)
        {
            var change = LeastChange * Portable.Pow(StepRatio, step);
            (_changes[2 * step], _changes[2 * step + 1]) = (change, -change);
            _shares[2 * step] = _shares[2 * step + 1] = Normal.Density(Portable.Log(change / UsualChange) / ChangeSpread);
        }

        var total = _shares.Sum();
        _shares = [.. _shares.Select(share => share / total)];
    }

    /// <summary>Where a bend may begin or end, in s ahead.</summary>
    private static ReadOnlySpan<double> Onsets => [0, 0.4, 0.8, 1.2, 1.7, 2.4, 3.4];

    /// <summary>Forgets all evidence.</summary>
    /// <param name="speed">For which the road is built; above 0.</param>
    public void Begin(in Arc arc, double speed)
    {
        (_arc, _speed) = (arc, speed);
        _changes[^2] = -arc.Curvature * speed * speed;
        _changes[^1] = 2 * _changes[^2];
        _unchanged = 1;
        var endRate = Math.Abs(arc.Curvature) * speed / UsualTurn;
        for (var onset = 0; onset < Onsets.Length; onset++)
        {
            // The expected numbers of changes, and of ends of this bend, for which this onset stands.
            var span = onset == 0 ? Onsets[1] / 2 : Onsets[onset] - Onsets[onset - 1];
            var (changes, ends) = (onset == 0 ? ChangingNow : ChangeRate * span, endRate * span);
            var each = _unchanged / (1 + changes + ends);
            var weights = WeightsOf(onset);
            for (var change = 0; change < _shares.Length; change++)
            {
                weights[change] = each * changes * (1 - Straightening) * _shares[change];
            }

            weights[^2] = each * (changes * Straightening + ends * (1 - Reversing));
            weights[^1] = each * ends * Reversing;
            _unchanged = each;
        }
    }

    /// <summary>Evidence that the road runs parallel to the line from one point to another.</summary>
    /// <param name="sigma">Of the difference between their offsets, m.</param>
    /// <param name="odds">The most by which this can favour one road over another: it may be wrong altogether.</param>
    public void RunsAlong(Vec2 from, Vec2 to, double sigma, double odds)
    {
        var (start, end) = (_arc.Locate(from), _arc.Locate(to));
        Weigh(start.Along, end.Along, [end.Offset - start.Offset], sigma, odds);
    }

    /// <summary>Evidence that a point lies at one of some offsets from the road.</summary>
    /// <inheritdoc cref="RunsAlong"/>
    public void LiesAt(Vec2 point, ReadOnlySpan<double> offsets, double sigma, double odds)
    {
        var place = _arc.Locate(point);
        Span<double> shifts = stackalloc double[offsets.Length];
        for (var i = 0; i < offsets.Length; i++)
        {
            shifts[i] = place.Offset - offsets[i];
        }

        Weigh(0, place.Along, shifts, sigma, odds);
    }

    /// <summary>
    /// The median road. Its deviation comes from the roads' mean distance to it, since a mean and a variance would be ruled
    /// by the few that bend sharply.
    /// </summary>
    public RoadLine Finish()
    {
        const double SigmaPerMeanDistance = 1.2533; // √(π/2), as for a normal distribution
        Span<double> medianChange = stackalloc double[Onsets.Length];
        FindMedian(medianChange);
        var total = _unchanged;
        foreach (var weight in _weights)
        {
            total += weight;
        }

        var line = new RoadLine(_arc, StationTime * _speed);
        for (var station = 1; station < RoadLine.Stations; station++)
        {
            var along = station * line.Spacing;
            var shift = ShiftAt(along, medianChange);
            var distance = _unchanged * Math.Abs(shift);
            for (var onset = 0; onset < Onsets.Length; onset++)
            {
                distance += DistanceFrom(shift, WeightsOf(onset), Leverage(onset, along));
            }

            line.Shifts[station] = shift;
            line.Sigmas[station] = new Vec2(SigmaPerMeanDistance * distance / total, Wander * station * StationTime).Length;
        }

        return line;
    }

    /// <summary>A bell with its peak at 1. It is Student's t with seven degrees of freedom, which needs no exponential.</summary>
    private static double Fit(double miss, double variance) =>
        Portable.Square(Portable.Square(7 * variance / (7 * variance + miss * miss)));

    private Span<double> WeightsOf(int onset) => _weights.AsSpan(onset * Changes, Changes);

    /// <summary>The shift at a place for a change of 1 m/s², m.</summary>
    private double Leverage(int onset, double along) => Portable.Square(Math.Max(along / _speed - Onsets[onset], 0)) / 2;

    /// <summary>Favours the roads that shift by one of these amounts between two places.</summary>
    private void Weigh(double from, double to, ReadOnlySpan<double> shifts, double sigma, double odds)
    {
        // The steps of the bank are coarse, so a large shift is matched less exactly.
        const double Coarseness = 0.08;
        Span<double> likelihoods = stackalloc double[Changes];
        var unmoved = 1.0;
        foreach (var shift in shifts)
        {
            unmoved += odds * Fit(shift, sigma * sigma + Portable.Square(Coarseness * shift));
        }

        // Only ratios matter. Scaling by the best that is possible keeps any number of products from overflowing.
        var scaled = 1 / (1 + odds * shifts.Length);
        _unchanged *= unmoved * scaled;
        for (var onset = 0; onset < Onsets.Length; onset++)
        {
            var leverage = Leverage(onset, to) - Leverage(onset, from);
            likelihoods.Fill(leverage == 0 ? unmoved : 1);
            foreach (var shift in leverage == 0 ? [] : shifts)
            {
                var variance = sigma * sigma + Portable.Square(Coarseness * shift);
                for (var change = 0; change < Changes; change++)
                {
                    likelihoods[change] += odds * Fit(shift - _changes[change] * leverage, variance);
                }
            }

            var weights = WeightsOf(onset);
            for (var change = 0; change < Changes; change++)
            {
                weights[change] *= likelihoods[change] * scaled;
            }
        }
    }

    private double ShiftAt(double along, ReadOnlySpan<double> changeAtOnset)
    {
        var shift = 0.0;
        for (var onset = 0; onset < Onsets.Length; onset++)
        {
            shift += changeAtOnset[onset] * Leverage(onset, along);
        }

        return shift;
    }

    /// <summary>
    /// Weiszfeld's iteration: a mean in which each road counts the less, the further it lies from the last such mean at the
    /// distance where warnings fall due.
    /// </summary>
    private void FindMedian(Span<double> changeAtOnset)
    {
        const int Rounds = 3;
        const double Due = 2.6; // s ahead
        const double Near = 0.3; // m: roads this close count alike
        for (var round = 0; round <= Rounds; round++)
        {
            var last = ShiftAt(Due * _speed, changeAtOnset);
            var remoteness = round == 0 ? 0 : 1 / Near;
            var total = _unchanged / (1 + remoteness * Math.Abs(last));
            for (var onset = 0; onset < Onsets.Length; onset++)
            {
                var weights = WeightsOf(onset);
                var (leverage, sum) = (Leverage(onset, Due * _speed), 0.0);
                for (var change = 0; change < Changes; change++)
                {
                    var weight = weights[change] / (1 + remoteness * Math.Abs(_changes[change] * leverage - last));
                    sum += weight * _changes[change];
                    total += weight;
                }

                changeAtOnset[onset] = sum;
            }

            foreach (ref var change in changeAtOnset)
            {
                change /= total;
            }
        }
    }

    private double DistanceFrom(double shift, ReadOnlySpan<double> weights, double leverage)
    {
        var sum = 0.0;
        for (var i = 0; i < Changes; i++)
        {
            sum += weights[i] * Math.Abs(_changes[i] * leverage - shift);
        }

        return sum;
    }
}
