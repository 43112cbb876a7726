namespace Edge.Bench.Report;

/// <summary>
/// A signal over a whole drive, in fixed memory: the least, mean and greatest value in each of some spans of time.
/// </summary>
internal sealed class Trace
{
    private const int Spans = 1024;

    // Rows that come once a second must not look like a broken line.
    private const double LongestSilence = 2.5;

    private readonly Bucket[] _buckets = new Bucket[Spans];
    private double _first = double.NaN, _span = 0.02;

    public IEnumerable<Sample> Mean => Line(bucket => bucket.Sum / bucket.Count);

    public IEnumerable<Sample> Greatest => Line(bucket => bucket.Max);

    public IEnumerable<Sample> Least => Line(bucket => bucket.Min);

    /// <summary>Times must not fall. A value that is not finite is passed over.</summary>
    public void Add(double time, double value)
    {
        if (!double.IsFinite(value))
        {
            return;
        }

        _first = double.IsNaN(_first) ? time : _first;
        for (; time - _first >= Spans * _span; _span *= 2)
        {
            for (var i = 0; i < Spans; i++)
            {
                _buckets[i] = i < Spans / 2 ? _buckets[2 * i] + _buckets[2 * i + 1] : default;
            }
        }

        _buckets[Math.Clamp((int)((time - _first) / _span), 0, Spans - 1)] += new Bucket(1, value, value, value);
    }

    private IEnumerable<Sample> Line(Func<Bucket, double> value)
    {
        var last = 0;
        foreach (var (i, bucket) in _buckets.Index().Where(each => each.Item.Count > 0))
        {
            if ((i - last - 1) * _span > LongestSilence)
            {
                yield return new Sample(double.NaN, double.NaN);
            }

            last = i;
            yield return new Sample(_first + (i + 0.5) * _span, value(bucket));
        }
    }

    private readonly record struct Bucket(long Count, double Sum, double Min, double Max)
    {
        public static Bucket operator +(Bucket a, Bucket b) =>
            a.Count == 0 ? b
            : b.Count == 0 ? a
            : new(a.Count + b.Count, a.Sum + b.Sum, Math.Min(a.Min, b.Min), Math.Max(a.Max, b.Max));
    }
}
