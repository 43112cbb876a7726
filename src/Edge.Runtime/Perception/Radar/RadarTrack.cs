using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Perception;

/// <summary>One object's nearest face, followed from echo to echo in the vehicle frame.</summary>
internal struct RadarTrack
{
    private const double SpeedNoise = 0.15, Jerk = 1.2, LateralAccel = 0.8, DistanceGain = 0.4;

    // A radar does not measure size, so everything gets a car's.
    private const double Length = 4.5, Width = 1.8;

    // Faster than this is no error of the own speed, m/s.
    private const double Moving = 1.5;
    private const int ScansToConfirm = 4, ScansToMove = 6;

    // Echoes closer in time than this are from one scan, s.
    private const double SameScan = 0.015;

    private RateFilter _speed, _lateral;
    private double _distance, _firstSeen, _nearestEcho;
    private int _scans, _movingScans;

    public RadarTrack(int id, in Echo echo, in Ego ego, double now)
    {
        (Id, _firstSeen, LastSeen, _scans) = (id, echo.Time, echo.Time, 1);
        (_distance, _nearestEcho) = (DistanceNow(echo, now), echo.Position.X);
        _speed = new RateFilter(ego.Speed + echo.RelativeSpeed, SpeedNoise, rateSigma: 0.7);
        _lateral = new RateFilter(echo.Position.Y, LateralNoise, rateSigma: 1.5);
    }

    public int Id { get; }

    public double LastSeen { get; private set; }

    public readonly bool IsConfirmed => _scans >= ScansToConfirm;

    // Across the beam a radar measures an angle.
    private readonly double LateralNoise => 0.15 + 0.004 * _distance;

    /// <param name="pivot">The x of the point about which the own car turns.</param>
    public void Predict(double elapsed, in Ego ego, double pivot)
    {
        var turn = ego.YawRate * elapsed;
        _distance += (_speed.Value - ego.Speed) * elapsed + turn * _lateral.Value;
        _lateral.Value -= turn * (_distance - pivot);
        _lateral.Rate -= turn * _speed.Value;
        _lateral.Predict(elapsed, LateralAccel);
        _speed.Predict(elapsed, Jerk);
    }

    /// <summary>How unlike this track an echo is. Below 1 it may be the same object.</summary>
    public readonly double Mismatch(in Echo echo, in Ego ego, double now) => Mismatch(
        DistanceNow(echo, now), echo.Position.Y, ego.Speed + echo.RelativeSpeed, doubt: now - LastSeen);

    public readonly bool Duplicates(in RadarTrack other) =>
        Mismatch(other._distance, other._lateral.Value, other._speed.Value, 0) < 0.6;

    public void Update(in Echo echo, in Ego ego, double now)
    {
        // Of a scan's echoes from one car, only the nearest is its rear.
        var isNewScan = echo.Time - LastSeen > SameScan;
        var miss = isNewScan ? DistanceNow(echo, now) - _distance : Math.Min(echo.Position.X - _nearestEcho, 0);
        _distance += DistanceGain * miss;
        _nearestEcho = isNewScan ? echo.Position.X : Math.Min(_nearestEcho, echo.Position.X);
        _speed.Update(ego.Speed + echo.RelativeSpeed + (_speed.Rate - ego.Accel) * (now - echo.Time), SpeedNoise);
        _lateral.Update(echo.Position.Y, LateralNoise);
        if (isNewScan)
        {
            _scans++;
            _movingScans += Math.Abs(_speed.Value) > Moving ? 1 : 0;
        }

        LastSeen = echo.Time;
    }

    public readonly TrackedObject ToObject(double now)
    {
        // The lateral rate is too noisy to give a slow object a direction.
        var velocity = new Vec2(_speed.Value, _lateral.Rate);
        var heading = Math.Abs(velocity.X) > Moving || Math.Abs(velocity.Y) > 2 * Moving ? velocity.Angle : 0;
        return new TrackedObject
        {
            Id = Id,
            Sources = ObjectSources.Radar,
            Position = new Vec2(_distance + Length / 2, _lateral.Value),
            Covariance = Covariance2.FromSigmas(
                0.3 + now - LastSeen, Math.Sqrt(_lateral.Variance + Portable.Square(0.7 * LateralNoise))),
            Velocity = velocity,
            Heading = heading,
            Accel = velocity.X < -Moving ? -_speed.Rate : _speed.Rate,
            Length = Length,
            Width = Width,
            Age = LastSeen - _firstSeen,
            HasMoved = _movingScans >= Math.Min(ScansToMove, _scans - 1),
        };
    }

    private static double DistanceNow(in Echo echo, double now) => echo.Position.X + echo.RelativeSpeed * (now - echo.Time);

    private readonly double Mismatch(double distance, double lateral, double speed, double doubt) =>
        Portable.Square((distance - _distance) / (2 + 0.01 * _distance + 2 * doubt))
        + Portable.Square((lateral - _lateral.Value) / (1.2 + 0.012 * _distance + 3 * doubt))
        + Portable.Square((speed - _speed.Value) / (1.6 + 6 * doubt));
}
