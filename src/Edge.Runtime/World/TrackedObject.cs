using Edge.Algorithms;
using Edge.Algorithms.Numerics;

namespace Edge.Runtime.Beliefs;

[Flags]
internal enum ObjectSources : byte
{
    None = 0,
    Radar = 1,
    V2x = 2,

    /// <summary>Sensed by another member of the group.</summary>
    Group = 4,
}

internal enum RoadUser : byte
{
    Car,
    Lorry,
    Motorcycle,
    Bicycle,
    Pedestrian,
}

/// <summary>
/// Another road user or an obstacle, now, in the vehicle frame (origin at the front bumper, x forward, y left).
/// </summary>
internal record struct TrackedObject
{
    /// <summary>Stays the same while the object is tracked. Radar's are positive.</summary>
    public int Id { get; set; }

    public ObjectSources Sources { get; set; }

    public RoadUser Class { get; set; }

    /// <summary>Its V2X station ID, where <see cref="Sources"/> has V2X.</summary>
    public uint Station { get; set; }

    /// <summary>Of its centre.</summary>
    public Vec2 Position { get; set; }

    /// <summary>Of <see cref="Position"/> relative to the own car.</summary>
    public Covariance2 Covariance { get; set; }

    /// <summary>Over ground, along the vehicle frame's axes.</summary>
    public Vec2 Velocity { get; set; }

    /// <summary>Against the own heading; rad, left positive.</summary>
    public double Heading { get; set; }

    /// <summary>Along its heading.</summary>
    public double Accel { get; set; }

    public double YawRate { get; set; }

    public double Length { get; set; }

    public double Width { get; set; }

    /// <summary>Seconds since it was first seen.</summary>
    public double Age { get; set; }

    /// <summary>Whether it was ever seen moving. A radar cannot tell what never did from a sign or a guard rail.</summary>
    public bool HasMoved { get; set; }

    public Side Indicator { get; set; }

    public readonly bool IsFrom(ObjectSources source) => (Sources & source) != 0;
}
