using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Perception;

namespace Edge.Runtime.Cycle;

/// <summary>What the command line or the scene chose. With the files that it leads to, it determines the loop.</summary>
/// <param name="Sensors">Those that are connected. Any other is no fault, and what needs it stays off.</param>
/// <param name="Vehicle">Overrides the configuration's vehicle.</param>
/// <param name="Map">Overrides the configuration's map.</param>
internal sealed record SetupChoice(SensorSet Sensors, string? Config = null, string? Vehicle = null, string? Map = null);

/// <summary>Everything that a loop is built from.</summary>
internal sealed class LoopSetup
{
    public LoopSetup(SetupChoice choice, SetupFiles? files = null)
    {
        Choice = choice;
        Files = files ?? new SetupFiles();
        Settings = ReadSettings(choice.Config, Files);
        Vehicle = VehicleProfile.Load(choice.Vehicle ?? Settings.Vehicle, Files);
    }

    public SetupChoice Choice { get; private set; }

    public SetupFiles Files { get; }

    public Settings Settings { get; }

    public VehicleProfile Vehicle { get; }

    /// <summary>Set it before the loop is built, where it follows from the settings and the vehicle.</summary>
    public SensorSet Sensors
    {
        get => Choice.Sensors;
        set => Choice = Choice with { Sensors = value };
    }

    public World NewWorld() => new(Vehicle.Geometry, Sensors);

    public LaneSensor NewLaneSensor() => new(Settings.Camera, Files);

    public static Settings ReadSettings(string? path, SetupFiles files) =>
        Settings.Parse(path is null ? "" : files.ReadText(path), path ?? "the default configuration");
}
