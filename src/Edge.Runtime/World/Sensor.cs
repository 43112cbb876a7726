namespace Edge.Runtime.Beliefs;

/// <summary>The parts whose health is watched. The values are stored in recordings.</summary>
internal enum Sensor : byte
{
    /// <summary>The car's own speed, from its bus.</summary>
    Can = 0,
    Radar = 1,
    Gnss = 2,
    Camera = 3,
    V2x = 4,
    Group = 5,
    Disk = 6,
    Hmi = 7,
}

internal readonly record struct SensorSet(byte Bits)
{
    public const int Capacity = 8;

    private static readonly string[] Names = ["can", "radar", "gnss", "camera", "v2x", "group", "disk", "hmi"];

    public bool IsEmpty => Bits == 0;

    public static string NameOf(Sensor sensor) => Names[(int)sensor];

    public static SensorSet Of(params ReadOnlySpan<Sensor> sensors)
    {
        var set = default(SensorSet);
        foreach (var sensor in sensors)
        {
            set = set.With(sensor);
        }

        return set;
    }

    public bool Has(Sensor sensor) => (Bits >> (int)sensor & 1) != 0;

    public SensorSet With(Sensor sensor, bool included = true) =>
        new((byte)(included ? Bits | 1 << (int)sensor : Bits & ~(1 << (int)sensor)));
}
