using Edge.Drivers.Fleet;
using Edge.Drivers.Hmi;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Perception;

namespace Edge.Firmware.Devices;

/// <summary>
/// The devices that a configuration asks for. The car's own come first, and so never lose their place in a full cycle.
/// </summary>
internal static class DeviceTable
{
    public static Device[] Build(LoopSetup setup)
    {
        var settings = setup.Settings;
        Device?[] devices =
        [
            settings.Board.Hmi is { } wiring ? new HmiDevice(() => GpioHmi.Open(wiring))
                : !Console.IsErrorRedirected ? new HmiDevice(() => new TerminalHmi(Console.OpenStandardError()))
                : null,
            .. settings.Board.InterfacesOf(setup.Vehicle)
                .Select((name, bus) => name == "" ? null : new CanDevice(name, (byte)bus)),
            settings.Gnss.Device is { } port ? new GnssDevice(port, settings.Gnss) : null,
            settings.Camera.Source != CameraSource.None ? new CameraDevice(setup, settings.Camera) : null,
            settings.V2x.Link is { } link ? new UdpDevice(Sensor.V2x, Port.V2x, link) : null,
            settings.Group is { KeyFile: { } key, Link: { } fleet } ? new GroupDevice(FleetKey.Load(key), fleet) : null,
        ];
        return [.. devices.OfType<Device>()];
    }

    /// <summary>Which of the car's sensors are on its buses is for the profile to say.</summary>
    public static SensorSet SensorsOf(LoopSetup setup, Device[] devices) => devices
        .Where(device => device.Sensor != Sensor.Can)
        .Aggregate(
            setup.Vehicle.SensorsOn(setup.Settings.Board.InterfacesOf(setup.Vehicle)), (set, device) => set.With(device.Sensor));
}
