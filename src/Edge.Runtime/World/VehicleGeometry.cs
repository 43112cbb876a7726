using Edge.Algorithms.Numerics;
using Edge.Runtime.Core;

namespace Edge.Runtime.Beliefs;

/// <summary>
/// The own car's measures, in m. The vehicle frame has its origin in the middle of the front bumper, where radars and
/// CAMs measure from; x points forward and y to the left.
/// </summary>
/// <param name="SteeringRatio">Steering-wheel angle ÷ road-wheel angle.</param>
/// <param name="RearAxle">The x of the rear axle, the point that does not slip sideways.</param>
internal sealed record VehicleGeometry(
    double Length, double Width, double Wheelbase, double SteeringRatio, double RearAxle, Vec2 Antenna)
{
    /// <summary>The speed at which understeer halves the curvature of a steering angle, m/s.</summary>
    private const double CharacteristicSpeed = 28;

    public static VehicleGeometry Read(TomlSection section)
    {
        var length = section.Number("length", 4.6, 1, 25);
        var wheelbase = section.Number("wheelbase", 2.7, 0.8, 12);
        return new VehicleGeometry(
            length,
            section.Number("width", 1.8, 0.5, 3),
            wheelbase,
            section.Number("steering_ratio", 16, 1, 40),
            -wheelbase - section.Number("front_overhang", 0.9, 0, 4),
            new Vec2(-section.Number("antenna_behind_front", length / 2, 0, 25), section.Number("antenna_left", 0, -1.5, 1.5)));
    }

    /// <summary>The curvature that a steering-wheel angle (rad) gives in a steady bend, 1/m.</summary>
    public double CurvatureOf(double steering, double speed) =>
        Portable.Tan(Math.Clamp(steering / SteeringRatio, -1, 1))
            / (Wheelbase * (1 + Portable.Square(speed / CharacteristicSpeed)));
}
