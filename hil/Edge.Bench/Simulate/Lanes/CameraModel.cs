using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Bench.Lanes;

/// <summary>
/// A simulated camera, and the look of the road before it: a vehicle's `camera` table. The box is told none of it.
/// </summary>
internal sealed record CameraModel
{
    /// <summary>In pixels; the picture is 16:9.</summary>
    public int Width { get; init; } = 640;

    public double FramesPerSecond { get; init; } = 30;

    /// <summary>Above the road, m.</summary>
    public double MountHeight { get; init; } = CameraMount.UsualHeight;

    /// <summary>Down positive.</summary>
    public double PitchDeg { get; init; } = 2;

    /// <summary>Left positive.</summary>
    public double YawDeg { get; init; } = 1;

    /// <summary>From this time on, both angles are greater by <see cref="KnockDeg"/>; s.</summary>
    public double KnockAt { get; init; } = double.PositiveInfinity;

    public double KnockDeg { get; init; } = 3;

    /// <summary>Only the headlamps light the road.</summary>
    public bool Night { get; init; }

    /// <summary>Shadows lie across the road.</summary>
    public bool Shadows { get; init; }

    /// <summary>Pale concrete, on which the leftmost line is yellow and no brighter than the road.</summary>
    public bool Concrete { get; init; }

    /// <summary>Where along the road the right line leaves for an exit, and dashes take its place; m.</summary>
    public double ExitAt { get; init; } = double.PositiveInfinity;

    /// <summary>Where along the road all paint ends; m.</summary>
    public double PaintEndsAt { get; init; } = double.PositiveInfinity;

    public static CameraModel Read(TomlSection section, CameraModel usual) => new()
    {
        Width = section.Integer("width", usual.Width, 320, 1920) / 32 * 32,
        FramesPerSecond = section.Number("fps", usual.FramesPerSecond, 5, 50),
        MountHeight = section.Number("mount_height", usual.MountHeight, 0.5, 4),
        PitchDeg = section.Number("pitch_deg", usual.PitchDeg, -10, 15),
        YawDeg = section.Number("yaw_deg", usual.YawDeg, -15, 15),
        KnockAt = section.Number("knock_at", usual.KnockAt, 0, 1e6),
        KnockDeg = section.Number("knock_deg", usual.KnockDeg, -10, 10),
        Night = section.Flag("night", usual.Night),
        Shadows = section.Flag("shadows", usual.Shadows),
        Concrete = section.Flag("concrete", usual.Concrete),
        ExitAt = section.Number("exit_at", usual.ExitAt, 0, Route.MaxLength),
        PaintEndsAt = section.Number("paint_ends_at", usual.PaintEndsAt, 0, Route.MaxLength),
    };

    /// <summary>The pitch and the yaw at a time, rad.</summary>
    public (double Pitch, double Yaw) AnglesAt(double time)
    {
        var knock = time >= KnockAt ? KnockDeg : 0;
        return ((PitchDeg + knock) * Portable.RadiansPerDegree, (YawDeg + knock) * Portable.RadiansPerDegree);
    }

    public DevicePlan Plan() => new("camera", SensorSet.Of(Sensor.Camera), mount => new SimulatedCamera(mount, this));
}
