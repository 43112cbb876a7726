using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;
using Edge.Drivers.V2x;

namespace Edge.Runtime.Perception;

/// <summary>When a vehicle sends a CAM, by ETSI EN 302 637-2 V1.4.1, 6.1.3.</summary>
internal struct CamTrigger()
{
    private const double LeastInterval = 0.1, MostInterval = 1, LowFrequencyInterval = 0.5;
    private const double HeadingStep = 4 * Portable.RadiansPerDegree, PositionStep = 4, SpeedStep = 0.5;
    private const int QuickRepeats = 3;

    /// <summary>Cycles do not fall exactly on the intervals, s.</summary>
    private const double Slack = 0.005;

    private Neighbour _sent;
    private double _sentAt = double.NegativeInfinity, _lightsSentAt = double.NegativeInfinity, _interval = MostInterval;
    private int _repeatsLeft;

    /// <summary>The CAM to send at <paramref name="time"/>, if one is due.</summary>
    public Cam? Poll(in Neighbour car, double time, double utc)
    {
        var elapsed = time - _sentAt + Slack;
        var changed = elapsed >= LeastInterval && HasChanged(car);
        if (!changed && elapsed < _interval)
        {
            return null;
        }

        // After a change, the interval that led to it is kept for three more CAMs.
        _repeatsLeft = changed ? QuickRepeats : Math.Max(_repeatsLeft - 1, 0);
        _interval = changed ? Math.Min(time - _sentAt, MostInterval) : _repeatsLeft > 0 ? _interval : MostInterval;
        (_sent, _sentAt) = (car, time);

        var withLights = time - _lightsSentAt + Slack >= LowFrequencyInterval;
        _lightsSentAt = withLights ? time : _lightsSentAt;
        var cam = CamReading.ToCam(car, utc);
        return withLights ? cam : cam with { Lights = null };
    }

    private readonly bool HasChanged(in Neighbour car) =>
        Math.Abs(Portable.WrapAngle(car.Yaw - _sent.Yaw)) > HeadingStep
        || Math.Abs(car.Speed - _sent.Speed) > SpeedStep
        || new LocalFrame(car.Front).ToLocal(_sent.Front).Length > PositionStep;
}
