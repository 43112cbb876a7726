using Edge.Algorithms.Numerics;

namespace Edge.Bench.Simulation;

/// <summary>A position error that drifts: a first-order Gauss-Markov process on each axis.</summary>
/// <param name="sigma">Its deviation on each axis, m.</param>
/// <param name="driftTime">Its correlation time, s.</param>
internal sealed class GnssError(double sigma, double driftTime, SeededRandom random)
{
    private Vec2 _error = new(random.Normal(sigma), random.Normal(sigma));

    /// <summary>The error, east and north, some seconds after the last call.</summary>
    public Vec2 After(double elapsed)
    {
        var kept = Portable.Exp(-elapsed / driftTime);
        var fresh = sigma * Math.Sqrt(1 - kept * kept);
        return _error = _error * kept + new Vec2(random.Normal(fresh), random.Normal(fresh));
    }
}
