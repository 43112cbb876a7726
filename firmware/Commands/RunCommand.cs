using System.CommandLine;
using Edge.Drivers.Files;
using Edge.Firmware.Running;
using Edge.Runtime.Cycle;

namespace Edge.Firmware.Commands;

/// <summary>`edge run`: the box's job in the car.</summary>
internal static class RunCommand
{
    public const string SystemConfig = "/etc/edge/edge.toml";

    private const double BlinkTime = 2;

    public static Option<string?> ConfigOption() => new("--config")
    {
        Description = $"The configuration; by default {SystemConfig}, if that exists.",
        DefaultValueFactory = _ => File.Exists(SystemConfig) ? SystemConfig : null,
    };

    public static Command Create()
    {
        var config = ConfigOption();
        var duration = new Option<double?>("--duration") { Description = "Ends after this many seconds; by default never." };
        var command = new Command("run", "Reads the devices, warns the driver and records. Prints a line for each alert.")
        {
            config, duration,
        };
        command.SetAction(parsed => Run(parsed.GetValue(config), parsed.GetValue(duration) ?? double.PositiveInfinity));
        return command;
    }

    private static void Run(string? config, double duration)
    {
        if (!(duration > 0))
        {
            throw new InputException("--duration", $"is {duration}; give the seconds as a number above 0");
        }

        using var stop = new StopSignals();
        using var box = config is null or "" ? Build(config) : BuildOrComplain(config, duration, stop.Token);
        box.Run(duration, stop.Token);
    }

    private static Box Build(string? config) => new(new LoopSetup(new SetupChoice(default, config)));

    // A service has nobody to return an exit code to, so it blinks until the file is mended.
    private static Box BuildOrComplain(string config, double duration, CancellationToken stop)
    {
        var isService = Environment.GetEnvironmentVariable("NOTIFY_SOCKET") is not null && double.IsInfinity(duration);
        for (string? told = null; ;)
        {
            try
            {
                return Build(config);
            }
            catch (Exception error) when (CommandShell.IsBadInput(error))
            {
                using var broken = new BrokenSetup(config);
                if (isService || File.Exists(config))
                {
                    broken.LeaveError(error.Message);
                }

                if (isService && told != error.Message)
                {
                    Console.Error.WriteLine($"edge: {told = error.Message}");
                }

                if (broken.TryOpenLamp() || isService)
                {
                    broken.Blink(double.IsFinite(duration) ? duration : BlinkTime, stop);
                }

                if (!isService || stop.IsCancellationRequested)
                {
                    throw;
                }
            }
        }
    }
}
