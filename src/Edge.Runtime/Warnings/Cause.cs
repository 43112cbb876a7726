using System.Runtime.CompilerServices;

namespace Edge.Runtime.Warnings;

/// <summary>
/// Why an alert was raised: a few words and up to eight numbers in SI units. By custom the first number is the measure that
/// decided, and the second, named "limit", its threshold.
/// </summary>
internal struct Cause(string reason)
{
    private Numbers _numbers;

    public readonly string Reason => reason;

    public int Count { get; private set; }

    public readonly (string Name, double Value) this[int index] => _numbers[index];

    public readonly Cause With(string name, double value)
    {
        var longer = this;
        longer._numbers[longer.Count++] = (name, value);
        return longer;
    }

    [InlineArray(8)]
    private struct Numbers
    {
        private (string Name, double Value) _first;
    }
}
