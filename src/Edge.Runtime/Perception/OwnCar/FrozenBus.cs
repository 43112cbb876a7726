using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Drivers.Gnss;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Perception;

/// <summary>
/// Tells a bus that repeats itself from a steady drive: its values stand still while GNSS sees another speed, or a turn.
/// </summary>
internal struct FrozenBus
{
    private const double SteadyTime = 0.5, SpeedDifference = 1.5;

    // A turn is measured over a second at most, from this speed up, and must exceed the receiver's errors of velocity.
    private const double LongestTurn = 1, LeastSpeed = 5, Accuracies = 4;

    private double _course, _courseAt;
    private bool _hasCourse, _frozen;

    public bool Update(BusSignals bus, (GnssFix Fix, double Time)? gnss)
    {
        var turns = gnss is var (fix, time) && TurnsUnnoticed(bus, fix, time);
        var differs = bus[Quantity.Speed] is { } wheels && Math.Abs(gnss?.Fix.Speed - Math.Abs(wheels) ?? 0) > SpeedDifference;
        return _frozen = bus.SteadyFor(Quantity.Speed) > SteadyTime && (_frozen || differs || turns);
    }

    private bool TurnsUnnoticed(BusSignals bus, in GnssFix fix, double time)
    {
        if (fix is not { Speed: >= LeastSpeed and var speed, HeadingDeg: { } heading }
            || bus[Quantity.YawRate] is not { } yawRate)
        {
            return _hasCourse = false;
        }

        var (course, elapsed) = (LocalFrame.YawOf(heading), time - _courseAt);
        var sideways = speed * Math.Abs(Portable.WrapAngle(course - _course - yawRate * elapsed));
        var unnoticed = _hasCourse && elapsed < 2 * LongestTurn && bus.SteadyFor(Quantity.YawRate) > Math.Max(elapsed, SteadyTime)
            && sideways > Accuracies * Math.Max(fix.SpeedAccuracy ?? 0.2, 0.1);
        if (!_hasCourse || elapsed >= LongestTurn)
        {
            (_course, _courseAt, _hasCourse) = (course, time, true);
        }

        return unnoticed;
    }
}
