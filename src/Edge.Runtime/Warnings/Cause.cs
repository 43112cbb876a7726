using System.Runtime.CompilerServices;

namespace Edge.Runtime.Warnings;

/// <summary>
/// Why an alert was raised: a few words and up to twelve numbers in SI units. By custom the first number is the measure that
/// decided, and the second, named "limit", its threshold.
/// </summary>
internal struct Cause(string reason)
{
    private const int Capacity = 12;

    private Numbers _numbers;
    private int _offered;

    public readonly string Reason => reason;

    public readonly int Count => Math.Min(_offered, Capacity);

    /// <summary>The numbers that found no room.</summary>
    public readonly int Dropped => _offered - Count;

    public readonly (string Name, double Value) this[int index] => _numbers[index];

    public readonly Cause With(string name, double value)
    {
        var longer = this;
        if (longer._offered++ < Capacity)
        {
            longer._numbers[_offered] = (name, value);
        }

        return longer;
    }

    [InlineArray(Capacity)]
    private struct Numbers
    {
        private (string Name, double Value) _first;
    }
}
