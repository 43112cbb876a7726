using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Tracking;

/// <summary>How the radar's own car moves.</summary>
/// <param name="IsSpeedKnown">Whether GNSS has shown the error of the speed, so that the radar need not.</param>
/// <param name="Pivot">The x of the point about which it turns.</param>
internal readonly record struct OwnMotion(double Speed, double Accel, double YawRate, double Pivot, bool IsSpeedKnown)
{
    /// <summary>Something that stands may seem to move this fast, since the own speed is some per cent off, and late.</summary>
    public double SpeedDoubt
    {
        get
        {
            const double Least = 0.6; // m/s
            const double Share = 0.05;
            const double Delay = 0.2; // s
            return Least + Share * Speed + Delay * Math.Abs(Accel);
        }
    }

    /// <summary>
    /// The same across the beam, at a distance and towards a side. The radar may be askew, and as the car turns, the echo of a
    /// wall or a hedge slides along with the beam.
    /// </summary>
    public double LateralDoubt(double distance, int side)
    {
        const double Least = 0.4; // m/s
        const double Askew = 0.02; // rad
        const double Sliding = 1.5; // of the beam's own sweep, for the lag of the filters
        return Least + Askew * Speed + Sliding * Math.Max(side * YawRate, 0) * (distance - Pivot);
    }

    /// <summary>Where a point of the ground is after a short time.</summary>
    public Vec2 Carry(Vec2 point, double elapsed) =>
        point + new Vec2(YawRate * point.Y - Speed, -YawRate * (point.X - Pivot)) * elapsed;
}
