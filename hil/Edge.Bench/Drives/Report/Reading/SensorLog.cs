namespace Edge.Bench.Report;

/// <summary>One sensor over a drive, from the `health` topic.</summary>
internal sealed class SensorLog(string name)
{
    private readonly List<(double From, double Until)> _outages = [];
    private double _rateSum;
    private int _rates;

    public string Name => name;

    /// <summary>One that lasts to the drive's end has no finite end.</summary>
    public IReadOnlyList<(double From, double Until)> Outages => _outages;

    public void Add(double time, bool works, double rate)
    {
        var wasOut = _outages is [.., (_, double.PositiveInfinity)];
        if (works && wasOut)
        {
            _outages[^1] = (_outages[^1].From, time);
        }
        else if (!works && !wasOut)
        {
            _outages.Add((time, double.PositiveInfinity));
        }

        (_rateSum, _rates) = works && rate > 0 ? (_rateSum + rate, _rates + 1) : (_rateSum, _rates);
    }

    public string Describe(double end) => (_rates > 0 ? $"{_rateSum / _rates:0} a second, " : "") + _outages.Count switch
    {
        0 => "never out",
        var count => $"out {(count == 1 ? "once" : $"{count} times")}, for "
            + $"{_outages.Sum(each => Math.Min(each.Until, end) - each.From):0.0} s",
    };
}
