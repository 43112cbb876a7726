using Edge.Algorithms.Driving;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Tracking;

/// <summary>A road user that sends CAMs, on the earth.</summary>
internal record struct Neighbour
{
    /// <summary>Negative. It stays the same when the sender changes its station ID.</summary>
    public int Id { get; set; }

    public uint Station { get; set; }

    public RoadUser Class { get; set; }

    /// <summary>The middle of its front.</summary>
    public GeoPoint Front { get; set; }

    /// <summary>Of <see cref="Front"/>, without the own car's error; x is east and y north.</summary>
    public Covariance2 Covariance { get; set; }

    /// <summary>rad, anticlockwise from east.</summary>
    public double Yaw { get; set; }

    public double Speed { get; set; }

    public double Accel { get; set; }

    public double YawRate { get; set; }

    public double Length { get; set; }

    public double Width { get; set; }

    public Side Indicator { get; set; }

    public bool HasMoved { get; set; }

    /// <summary>Seconds since it was first heard.</summary>
    public double Age { get; set; }

    /// <summary>Seconds for which it has been carried forward from the state in its last CAM.</summary>
    public double Silence { get; set; }

    /// <summary>Along its own axes: how far the prediction may have strayed after <paramref name="time"/> seconds.</summary>
    public readonly Covariance2 Drift(double time)
    {
        // A sender reports at once when its speed changes by 0.5 m/s or its heading by 4°, unless the packet is lost.
        const double speedSigma = 0.25, headingSigma = 0.03, accelSigma = 1;
        var manoeuvre = 0.5 * accelSigma * time * time;
        return Covariance2.FromSigmas(speedSigma * time, headingSigma * Speed * time)
            + Covariance2.FromSigmas(manoeuvre, manoeuvre * Math.Min(Speed / 10, 1));
    }

    /// <summary>
    /// The same road user <paramref name="time"/> seconds on, at constant acceleration and yaw rate. It never reverses.
    /// </summary>
    public readonly Neighbour After(double time, in LocalFrame frame)
    {
        var motion = HeldMotion.Lasting(Speed, Accel);
        var moving = Math.Min(time, motion.Steady.Start);
        var course = Vec2.FromAngle(Yaw + 0.5 * YawRate * moving);
        return this with
        {
            Front = frame.ToGeo(frame.ToLocal(Front) + course * motion.DistanceAt(time)),
            Covariance = Covariance + Drift(time).OutOf(course),
            Yaw = Portable.WrapAngle(Yaw + YawRate * moving),
            Speed = motion.SpeedAt(time),
            Accel = moving < time ? 0 : Accel,
            Age = Age + time,
            Silence = Silence + time,
        };
    }
}
