using Edge.Algorithms.Numerics;

namespace Edge.Runtime.Perception;

/// <summary>The units in which DBC files give one kind of quantity, each with its factor to SI.</summary>
internal sealed record Units(params (string Name, double Factor)[] Known)
{
    private const double Degree = Portable.RadiansPerDegree, Kmh = 1 / 3.6;

    public static Units Length => new(("m", 1), ("cm", 0.01), ("mm", 0.001));

    public static Units Speed => new(("m/s", 1), ("km/h", Kmh), ("kph", Kmh), ("kmh", Kmh), ("mph", 0.44704));

    public static Units Acceleration => new(("m/s^2", 1), ("m/s2", 1), ("m/s²", 1), ("m/s/s", 1), ("g", 9.80665));

    public static Units Angle => new(("deg", Degree), ("°", Degree), ("degrees", Degree), ("rad", 1));

    public static Units AngularRate => new(("deg/s", Degree), ("°/s", Degree), ("deg/sec", Degree), ("rad/s", 1));

    public double? FactorOf(string unit) =>
        Array.FindIndex(Known, known => known.Name.Equals(unit.Replace(" ", ""), StringComparison.OrdinalIgnoreCase))
            is >= 0 and var i
            ? Known[i].Factor
            : null;
}
