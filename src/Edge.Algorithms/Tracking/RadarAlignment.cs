using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Tracking;

/// <summary>Something that stands, as a radar followed it for a while.</summary>
/// <param name="Position">At the end of that time.</param>
/// <param name="Slip">How far it seemed to move to the left over ground, m.</param>
/// <param name="Speed">How fast it seemed to move forward over ground, m/s.</param>
internal readonly record struct Landmark(Vec2 Position, double Slip, double Duration, double Speed);

/// <summary>
/// Learns the radar's aim and the error of the own speed from what stands. To a radar that is askew the roadside seems to
/// slip sideways, and with a wrong speed it seems to creep. Its inputs are measured with the corrections applied.
/// </summary>
internal struct RadarAlignment()
{
    private const double UsualAim = 0.023; // rad: real radars are askew by a median 0.9°
    private const double UsualGyroBias = 0.008; // rad/s
    private const double UsualScale = 0.025;
    private const double SlipNoise = 0.4; // m
    private const double SlipNoiseRate = 0.015; // m for each m of range
    private const double CreepNoise = 0.8; // m/s

    // What each landmark adds to the deviations, so that a knock or a change of tyres is followed.
    private const double Forgetting = 0.02;

    // Elsewhere the tyres slip, the speed lags, or the echo wanders along the side of the thing.
    private const double LeastSpeed = 6; // m/s
    private const double MostAccel = 1; // m/s², along the road or across it
    private const double WidestBearing = 0.3; // its tangent

    // Of the aim as x and the gyro's bias as y. A bias makes things slip too, but the more the further off they are.
    private Covariance2 _covariance = Covariance2.FromSigmas(UsualAim, UsualGyroBias);
    private double _gyroBias, _scaleVariance = UsualScale * UsualScale;

    /// <summary>Of the radar against the car; rad, left positive.</summary>
    public double Aim { get; private set; }

    public readonly double AimSigma => Math.Sqrt(_covariance.XX);

    /// <summary>The true speed over that which the car reports.</summary>
    public double SpeedScale { get; private set; } = 1;

    public void Learn(in Landmark landmark, in OwnMotion own)
    {
        var isSteady = own.Speed > LeastSpeed && new Vec2(own.Accel, own.YawRate * own.Speed).Length < MostAccel;
        var bearing = Math.Abs(landmark.Position.Y) / Math.Max(landmark.Position.X, 1);
        if (isSteady && bearing < WidestBearing)
        {
            LearnAim(landmark, own.Speed);
        }

        // Real radars give the speed along the line of sight, which further out is more than 0.5% off.
        if (isSteady && bearing < WidestBearing / 3 && !own.IsSpeedKnown)
        {
            LearnScale(landmark, own.Speed);
        }
    }

    /// <summary>Huber's rule: an error beyond two deviations pulls no harder than one of two.</summary>
    private static double Robust(double variance, double error) =>
        variance * Math.Max(1, Math.Abs(error) / (2 * Math.Sqrt(variance)));

    private void LearnAim(in Landmark landmark, double speed)
    {
        _covariance += Covariance2.FromSigmas(Forgetting * UsualAim, Forgetting * UsualGyroBias);
        var driven = speed * landmark.Duration;
        var effect = new Vec2(driven, landmark.Duration * (landmark.Position.X + driven / 2));
        var noise = SlipNoise + SlipNoiseRate * landmark.Position.X;
        var error = landmark.Slip - effect.Y * _gyroBias;
        var variance = Robust(_covariance.Along(effect) + noise * noise, error);
        var shared = _covariance.Times(effect);
        Aim += shared.X * error / variance;
        _gyroBias += shared.Y * error / variance;
        _covariance += new Covariance2(shared.X * shared.X, shared.X * shared.Y, shared.Y * shared.Y) * (-1 / variance);
    }

    private void LearnScale(in Landmark landmark, double speed)
    {
        _scaleVariance += Portable.Square(Forgetting * UsualScale);
        var error = -landmark.Speed / speed;
        var gain = _scaleVariance / Robust(_scaleVariance + Portable.Square(CreepNoise / speed), error);
        SpeedScale = Math.Clamp(SpeedScale * (1 + gain * error), 1 - 4 * UsualScale, 1 + 4 * UsualScale);
        _scaleVariance *= 1 - gain;
    }
}
