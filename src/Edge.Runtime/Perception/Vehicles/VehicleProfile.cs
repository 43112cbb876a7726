using Edge.Algorithms.Numerics;
using Edge.Drivers.Can;
using Edge.Drivers.Files;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>The signals of one radar echo.</summary>
internal sealed record EchoLayout(
    SignalReading Distance, SignalReading Lateral, SignalReading RelativeSpeed, SignalReading? Valid, SignalReading? Counter);

/// <summary>All that the box takes from one CAN message.</summary>
internal sealed class MessageUse
{
    public List<(Quantity Quantity, SignalReading Reading)> Quantities { get; } = [];

    public EchoLayout? Echo { get; set; }
}

/// <summary>A car's geometry, and where its buses carry what the box needs. A new car needs such a file and no code.</summary>
internal sealed class VehicleProfile
{
    private readonly Dictionary<long, MessageUse> _uses = [];

    private VehicleProfile(string name, TomlSection root, SetupFiles files)
    {
        Name = name;
        root.Version(newest: 1);
        Geometry = VehicleGeometry.Read(root.Section("geometry"));
        Buses = VehicleBus.ReadAll(root, files);
        Map(root, "speed", Quantity.Speed, Units.Speed);
        Map(root, "yaw_rate", Quantity.YawRate, Units.AngularRate);
        Map(root, "accel", Quantity.Accel, Units.Acceleration);
        Map(root, "steering", Quantity.Steering, Units.Angle);
        Map(root, "indicator_left", Quantity.IndicatorLeft, null);
        Map(root, "indicator_right", Quantity.IndicatorRight, null);
        Map(root, "brake", Quantity.Brake, null);
        if (root.Has("radar"))
        {
            var radar = root.Section("radar");
            RadarMount = new Vec2(-radar.Number("behind_front", 0, 0, 25), radar.Number("left", 0, -1.5, 1.5));
            RadarBus = MapRadar(radar);
        }

        root.RefuseUnknownKeys();
    }

    public string Name { get; }

    public VehicleGeometry Geometry { get; }

    public VehicleBus[] Buses { get; }

    /// <summary>Null where the profile has no speed.</summary>
    public VehicleBus? SpeedBus { get; private set; }

    /// <summary>Null where the profile has no radar.</summary>
    public VehicleBus? RadarBus { get; }

    /// <summary>The point from which the radar measures, in the vehicle frame.</summary>
    public Vec2 RadarMount { get; }

    /// <param name="name">That of a built-in profile, or a path. Null gives a car of usual size without a bus.</param>
    public static VehicleProfile Load(string? name, SetupFiles files)
    {
        if (name is null)
        {
            return new VehicleProfile("none", TomlSection.Parse("", "the default vehicle"), files);
        }

        var shipped = SetupFiles.ShippedNames("vehicles")
            .Where(file => file.EndsWith(".toml"))
            .Select(file => file[..^5])
            .ToArray();
        var path = shipped.Contains(name) ? $"{SetupFiles.Shipped}vehicles/{name}.toml"
            : files.Exists(name) || IsPath(name) ? name
            : throw new InputException(name, $"is neither a file nor a built-in vehicle; {Spelling.Advice(name, shipped)}");
        return new VehicleProfile(Path.GetFileNameWithoutExtension(path), TomlSection.Parse(files.ReadText(path), path), files);
    }

    public static bool IsPath(string name) => name.AsSpan().ContainsAny('.', '/');

    /// <summary>The sensors that the car has on the connected buses.</summary>
    /// <param name="interfaces">By the bus's index; "" where it is not connected.</param>
    public SensorSet SensorsOn(string[] interfaces) => default(SensorSet)
        .With(Sensor.Can, SpeedBus is { Index: var speed } && interfaces.ElementAtOrDefault(speed) is not (null or ""))
        .With(Sensor.Radar, RadarBus is { Index: var radar } && interfaces.ElementAtOrDefault(radar) is not (null or ""));

    public MessageUse? UseOf(byte bus, in CanFrame frame) => _uses.GetValueOrDefault(KeyOf(bus, frame.Id, frame.IsExtended));

    /// <summary>How many of that bus's messages the box reads.</summary>
    public int MessagesOn(VehicleBus bus) => bus.Dbc.Messages
        .Count(message => _uses.ContainsKey(KeyOf(bus.Index, message.Id, message.IsExtended)));

    private static long KeyOf(byte bus, uint id, bool extended) => (long)bus << 33 | (extended ? 1L << 32 : 0) | id;

    private MessageUse UseOf(VehicleBus bus, DbcMessage message)
    {
        var key = KeyOf(bus.Index, message.Id, message.IsExtended);
        _uses.TryAdd(key, new MessageUse());
        return _uses[key];
    }

    /// <param name="units">Null for a switch.</param>
    private void Map(TomlSection root, string key, Quantity quantity, Units? units)
    {
        if (!root.Has(key))
        {
            return;
        }

        var section = root.Section(key);
        var (bus, messages) = VehicleBus.Find(Buses, section, "message");
        SpeedBus = quantity == Quantity.Speed ? bus : SpeedBus;
        foreach (var message in messages)
        {
            var reading = units is null ? SignalReading.Switch(section, message) : SignalReading.Number(section, message, units);
            UseOf(bus, message).Quantities.Add((quantity, reading));
        }
    }

    private VehicleBus MapRadar(TomlSection radar)
    {
        var (bus, messages) = VehicleBus.Find(Buses, radar, "messages");
        foreach (var message in messages)
        {
            UseOf(bus, message).Echo = new EchoLayout(
                SignalReading.Number(radar.Section("distance"), message, Units.Length),
                SignalReading.Number(radar.Section("lateral"), message, Units.Length),
                SignalReading.Number(radar.Section("relative_speed"), message, Units.Speed),
                radar.Has("valid") ? SignalReading.Switch(radar.Section("valid"), message) : null,
                radar.Has("counter") ? SignalReading.Number(radar.Section("counter"), message, null) : null);
        }

        return bus;
    }
}
