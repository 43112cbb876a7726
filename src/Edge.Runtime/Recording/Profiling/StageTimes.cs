namespace Edge.Runtime.Recording;

/// <summary>The CPU time that one part of the cycle took, in every cycle. All figures are in µs.</summary>
internal sealed class StageTimes(string name, int capacity)
{
    private readonly float[] _times = new float[capacity];
    private int _count;

    public string Name => name;

    public double Mean => _times.Take(_count).Average();

    public void Add(int cycle, long nanoseconds) => _times[cycle] += nanoseconds * 1e-3f;

    /// <summary>Call once, after the last cycle.</summary>
    public void Close(int cycles) => _times.AsSpan(0, _count = cycles).Sort();

    public double Percentile(double percent) => _times[Math.Max(0, (int)Math.Ceiling(_count * percent / 100) - 1)];
}
