using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Edge.Runtime.Cycle;

namespace Edge.Firmware.Commands;

/// <summary>`edge can-up`: the one job that needs CAP_NET_ADMIN, so that `edge run` can do without.</summary>
internal static class CanUpCommand
{
    public static Command Create()
    {
        var config = RunCommand.ConfigOption();
        var name = new Argument<string>("interface") { Description = "Left alone unless the configuration names it." };
        var command = new Command("can-up", "Brings a CAN link up, listen-only, at the configured bit rate.") { name, config };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(name), parsed.GetValue(config)));
        return command;
    }

    private static int Run(string name, string? config)
    {
        var setup = new LoopSetup(new SetupChoice(default, config));
        var board = setup.Settings.Board;
        if (Array.IndexOf(board.InterfacesOf(setup.Vehicle), name) is not (>= 0 and var bus))
        {
            Console.Error.WriteLine($"edge: {name} is not in the configuration, and is left alone");
            return CommandShell.Fine;
        }

        string[] fd = board.DataBitRateOf(bus) is > 0 and var rate ? ["dbitrate", $"{rate}", "fd", "on"] : [];
        string[] up = ["up", "type", "can", "bitrate", $"{board.BitRateOf(bus)}", .. fd, "listen-only", "on"];

        // Some USB adapters leave bus-off by themselves, and refuse restart-ms. None comes up without listen-only.
        if (SetLink(name, "down") && (SetLink(name, [.. up, "restart-ms", "100"]) || SetLink(name, up)))
        {
            return CommandShell.Fine;
        }

        Console.Error.WriteLine(
            $"edge: {name} did not come up; it takes root, and an adapter with listen-only and this bit rate");
        return CommandShell.CheckFailed;
    }

    private static bool SetLink(string name, params string[] settings)
    {
        try
        {
            using var ip = Process.Start("ip", ["link", "set", "dev", name, .. settings]);
            ip.WaitForExit();
            return ip.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            throw new IOException("ip: not found; install iproute2");
        }
    }
}
