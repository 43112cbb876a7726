using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Collision;

/// <summary>Where a vehicle will be in the next seconds if it follows one course, and how sure that is.</summary>
internal sealed class PredictedPath
{
    public const int Count = 16;
    public const double Step = 0.2; // s
    public const double Horizon = (Count - 1) * Step;

    // How far drivers stray from a course, along it and across it.
    private const double SpeedSigma = 0.25; // m/s
    private const double AccelSigma = 0.3; // m/s²
    private const double DriftSigma = 0.1; // m/s
    private const double SwerveSigma = 0.1; // m/s²

    private const double HeadingSigma = 0.015; // rad
    private const double FreeSpeed = 5; // m/s: a slower vehicle can stray less and less
    private const double MostSlant = 0.5; // rad: no car points further from its course while it moves sideways

    private readonly UncertainBox[] _boxes = new UncertainBox[Count];

    /// <summary>A box every <see cref="Step"/>, the first for now.</summary>
    public ReadOnlySpan<UncertainBox> Boxes => _boxes;

    /// <param name="covariance">Of its position now.</param>
    public void Predict(in Course course, in Covariance2 covariance, double length, double width)
    {
        var (start, startHeading) = course.After(0);
        var freedom = Math.Clamp(course.Motion.SpeedAt(0) / FreeSpeed, 0.2, 1);
        for (var i = 0; i < Count; i++)
        {
            var time = i * Step;
            var (shift, drift) = course.Sideways.At(time);
            var (centre, heading) = course.After(course.Motion.DistanceAt(time), shift);
            var slant = Math.Clamp(course.Way * drift / Math.Max(course.Motion.SpeedAt(time), 1), -MostSlant, MostSlant);

            // A bend is known less well than a straight line: to a tenth of what it has moved the car sideways.
            var turned = Math.Abs(heading - startHeading);
            var along = freedom * Stray(SpeedSigma, AccelSigma, time);
            var across = freedom * Stray(DriftSigma, SwerveSigma, time) + 0.05 * turned * (centre - start).Length;
            _boxes[i] = new UncertainBox(
                centre,
                covariance + Covariance2.FromSigmas(along, across).OutOf(Vec2.FromAngle(heading)),
                heading + slant,
                HeadingSigma + 0.005 * time + 0.05 * turned,
                length,
                width);
        }
    }

    private static double Stray(double speed, double accel, double time) => time * new Vec2(speed, accel * time / 2).Length;
}
