using Edge.Bench.Simulation;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Bench.Radio;

/// <summary>A vehicle's radio. With a box it carries the box's packets; without one it makes the vehicle's CAMs.</summary>
internal sealed record RadioModel
{
    /// <summary>Whether the box takes part in the group protocol too.</summary>
    public bool Group { get; init; }

    /// <summary>Of the positions in its CAMs. They state the drift and the noise, and know nothing of the bias.</summary>
    public GnssModel Error { get; init; } = new();

    /// <summary>Seconds after which it takes a new station ID.</summary>
    public double IdPeriod { get; init; } = double.PositiveInfinity;

    /// <summary>By which its stamps are ahead of UTC, s.</summary>
    public double ClockOffset { get; init; }

    /// <summary>How many cars it makes up besides, to flood the channel.</summary>
    public int Phantoms { get; init; }

    public static DevicePlan Read(TomlSection section, TomlSection scene) => new RadioModel
    {
        Group = section.Flag("group", false),
        Error = GnssModel.Read(section, new()),
        IdPeriod = section.Number("id_period", double.PositiveInfinity, 0.1, 1e6),
        ClockOffset = section.Number("clock_offset", 0, -1e6, 1e6),
        Phantoms = section.Integer("phantoms", 0, 0, 10_000),
    }.Plan(AirModel.Read(scene.Section("air"), new()));

    /// <param name="air">A run has one air: that of the first radio fitted.</param>
    public DevicePlan Plan(AirModel air) => new("radio", SensorSet.Of(Sensor.V2x).With(Sensor.Group, Group), mount =>
    {
        var shared = mount.Traffic.Shared(() => new Air(air, mount.Traffic));
        return mount.Vehicle.Box is null ? new CamSender(mount, this, shared) : new BoxRadio(mount, shared);
    });
}
