using System.CommandLine;
using Edge.Drivers.Files;
using Edge.Firmware.Checking;
using Edge.Firmware.Running;
using Edge.Runtime.Cycle;

namespace Edge.Firmware.Commands;

/// <summary>`edge check`: tests the configuration and each device that it names.</summary>
internal static class CheckCommand
{
    public static Command Create()
    {
        var config = RunCommand.ConfigOption();
        var json = new Option<bool>("--json") { Description = "A JSON line for each part: part, ok, text." };
        var command = new Command("check", "Tests the configuration and the wiring, and says what to fix. Watch the lamps.")
        {
            config, json,
        };
        command.SetAction(parsed => Run(parsed.GetValue(config), parsed.GetValue(json)));
        return command;
    }

    private static int Run(string? config, bool asJson)
    {
        using var stop = new StopSignals();
        var setup = new LoopSetup(new SetupChoice(default, config));
        var check = new WiringCheck(setup);
        List<Finding> findings =
        [
            new("configuration", true, $"{config ?? "the defaults"}, vehicle {setup.Vehicle.Name}"),
            .. config is not null && IsRunning(config)
                ? [new("devices", false, "the running box holds them; use `edge status`, or first `systemctl stop edge`")]
                : check.Run(stop.Token),
        ];
        if (asJson)
        {
            WriteJson(findings);
        }
        else
        {
            findings.ForEach(Console.WriteLine);
        }

        return findings.All(finding => finding.Ok) ? CommandShell.Fine : CommandShell.CheckFailed;
    }

    private static bool IsRunning(string config)
    {
        try
        {
            return StatusSocket.Ask(config) is not null;
        }
        catch (TimeoutException)
        {
            return true;
        }
    }

    private static void WriteJson(List<Finding> findings)
    {
        using var lines = JsonLines.ToStandardOutput();
        foreach (var finding in findings)
        {
            var json = lines.Begin();
            json.WriteString("part", finding.Part);
            json.WriteBoolean("ok", finding.Ok);
            json.WriteString("text", finding.Text);
            lines.End();
        }
    }
}
