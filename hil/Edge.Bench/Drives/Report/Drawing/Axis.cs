namespace Edge.Bench.Report;

/// <summary>Maps a range of values to pixels, and finds round numbers in it.</summary>
internal readonly record struct Axis(double Min, double Max, double FirstPixel, double LastPixel)
{
    private static readonly double[] ClockSteps = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600];

    public double this[double value] => FirstPixel + (value - Min) / (Max - Min) * (LastPixel - FirstPixel);

    /// <summary>The least of 1, 2 or 5 times a power of ten that is no less than a size.</summary>
    public static double Round(double size)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(size)));
        return power * (size / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    /// <summary>Seconds as minutes and seconds, and with hours from one hour on.</summary>
    public static string Clock(double seconds, bool tenths = false)
    {
        var span = TimeSpan.FromSeconds(Math.Round(seconds, tenths ? 1 : 0));
        return (span.TotalHours >= 1 ? $"{(int)span.TotalHours}:{span:mm\\:ss}" : $"{span:m\\:ss}")
            + (tenths ? $"{span:\\.f}" : "");
    }

    public IEnumerable<double> Ticks(int most) => Multiples(Round((Max - Min) / most), most);

    public IEnumerable<double> ClockTicks(int most)
    {
        var least = (Max - Min) / most;
        return Multiples(ClockSteps.FirstOrDefault(step => step >= least, 3600 * Round(least / 3600)), most);
    }

    private IEnumerable<double> Multiples(double step, int most)
    {
        var (first, max) = (Math.Ceiling(Min / step - 1e-9), Max);
        return Enumerable.Range(0, most + 1).Select(i => (first + i) * step).TakeWhile(tick => tick <= max + step * 1e-9);
    }
}
