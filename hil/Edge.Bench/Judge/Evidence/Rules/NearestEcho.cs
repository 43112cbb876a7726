using Edge.Algorithms.Tracking;
using Edge.Runtime.Beliefs;

namespace Edge.Bench.Evidence;

/// <summary>A lead as the plain rules know it.</summary>
internal readonly record struct Following(double Gap, Slowing Own, Slowing Lead, bool IsPedalDown)
{
    public double ClosingSpeed => Own.Speed - Lead.Speed;
}

/// <summary>
/// The plain rules' lead: the nearest echo on the driven circle. It takes the decoded signals, and none of the box's filters.
/// </summary>
internal sealed class NearestEcho
{
    private const double HalfPath = 1.5; // m to each side of the circle
    private const double Oncoming = 1; // m/s: what comes faster than this is no lead
    private const double LeastSpeed = 2; // m/s
    private const double LeastAgeStanding = 0.5; // s as the nearest echo
    private const double Window = 0.3; // s over which a change of speed gives a deceleration
    private const double LongestPause = 0.15; // s without an echo
    private const double GapStep = 3; // m: a greater step from scan to scan is another lead
    private const double SpeedStep = 2.5; // m/s: the same
    private const double Rounding = 0.021; // s: a scan is seen in the cycle after it

    private readonly List<(double Time, double Gap, double LeadSpeed, double OwnSpeed)> _scans = [];
    private double _speed, _yawRate;
    private bool _isPedalDown;
    private long _cycle = -1;
    private Following? _following;

    /// <summary>Null without a lead, and in a cycle without a scan. Ask at least once in each cycle.</summary>
    public Following? In(World world)
    {
        if (world.Cycle != _cycle)
        {
            _cycle = world.Cycle;
            _speed = world.Readings[Quantity.Speed] ?? _speed;
            _yawRate = world.Readings[Quantity.YawRate] ?? _yawRate;
            _isPedalDown = world.Readings[Quantity.Brake] is { } pedal ? pedal != 0 : _isPedalDown;
            _following = Nearest(world.Readings.Echoes) is { } echo ? Follow(echo) : null;
        }

        return _following;
    }

    private Echo? Nearest(ReadOnlySpan<Echo> echoes)
    {
        var curvature = _yawRate / Math.Max(_speed, 1);
        Echo? nearest = null;
        foreach (var echo in echoes)
        {
            var (x, y) = echo.Position;
            var isOnCircle = Math.Abs(y - curvature * x * x / 2) < HalfPath;
            nearest = isOnCircle && (nearest is null || x < nearest.Value.Position.X) ? echo : nearest;
        }

        return nearest;
    }

    private Following? Follow(in Echo echo)
    {
        var (time, gap, leadSpeed) = (echo.Time, echo.Position.X, _speed + echo.RelativeSpeed);
        var isSameLead = _scans is [.., var last] && time - last.Time <= LongestPause
            && Math.Abs(gap - last.Gap) <= GapStep && Math.Abs(leadSpeed - last.LeadSpeed) <= SpeedStep;
        if (!isSameLead)
        {
            _scans.Clear();
        }

        _scans.Add((time, gap, leadSpeed, _speed));
        var leastAge = Alarm.Stands(leadSpeed, _speed) ? LeastAgeStanding : Window;
        if (time - _scans[0].Time < leastAge - Rounding || leadSpeed < -Oncoming || _speed < LeastSpeed)
        {
            return null;
        }

        var then = _scans.FindLast(scan => time - scan.Time >= Window - Rounding);
        Slowing SlowingOf(double now, double before) => new(Math.Max(now, 0), Math.Max((before - now) / (time - then.Time), 0));
        return new Following(gap, SlowingOf(_speed, then.OwnSpeed), SlowingOf(leadSpeed, then.LeadSpeed), _isPedalDown);
    }
}
