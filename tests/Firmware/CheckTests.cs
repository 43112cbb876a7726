using System.Text.Json;
using Edge.Drivers.Can;
using Edge.Firmware.Checking;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Tests.Support;

namespace Edge.Tests.Firmware;

public sealed class CheckTests
{
    // The RAV4's speed on its first bus, and a radar track on its second.
    private const uint WheelSpeeds = 0xAA, RadarTrack = 0x210;

    [Theory]
    [InlineData(0u, 0, 0, false, "no frames in 0 s; is the bit rate 250000?")]
    [InlineData(0u, 0, 40, false, "40 error frames in 0 s; is the bit rate 250000?")]
    [InlineData(WheelSpeeds, 100, 40, false, "40 error frames")]
    [InlineData(RadarTrack, 100, 0, false, "swap the cables")]
    [InlineData(0x7FFu, 100, 0, false, "none of them toyota-rav4-2017's")]
    [InlineData(WheelSpeeds, 100, 1, true, "100 of them used")]
    public void A_bus_is_judged_by_its_frames(uint id, int frames, int errors, bool ok, string advice)
    {
        using var files = new Scratch();
        var config = files.Write("edge.toml", "vehicle = 'toyota-rav4-2017'\ncan.bitrate = 250000");
        var setup = new LoopSetup(new SetupChoice(default, config));
        var (seen, inputs) = (new Observation(setup.Vehicle), new PacketBatch());
        for (var i = 0; i < frames + errors; i++)
        {
            inputs.TryAdd(0, 0, new CanFrame(id, new byte[8], i < frames ? CanFrameFlags.None : CanFrameFlags.Error));
        }

        seen.Add(inputs);
        var finding = new Diagnosis(setup, seen).OfBus(0);
        Assert.Contains(advice, finding.Text);
        Assert.Equal(ok, finding.Ok);
    }

    [Fact]
    public void Every_missing_device_is_named_with_a_remedy()
    {
        using var files = new Scratch();
        files.Write("disk", "");
        var outcome = Programs.Edge("check", "--json", "--config", files.Write("edge.toml", """
            vehicle = "example"
            can.interfaces = ["none-such"]
            gnss.device = "tty"
            hmi = { chip = "none-such", fault = 1 }
            camera = { source = "v4l2", device = "/none-such" }
            watchdog.device = "dog"
            recording.folder = "disk/drive"
            """));
        var failures = outcome.Output.Split('\n')[1..^1].Select(line => JsonElement.Parse(line)).ToArray();
        Assert.Equal(1, outcome.ExitCode);
        Assert.Equivalent(
            new[] { "hmi", "none-such", files["tty"], "/none-such", files["dog"], "disk" },
            failures.Select(failure => failure.GetProperty("part").GetString()).ToArray(),
            strict: true);
        Assert.All(failures, failure => Assert.False(failure.GetProperty("ok").GetBoolean()));
        Assert.All(failures, failure => Assert.Contains("; ", failure.GetProperty("text").GetString()));
    }

    [Fact]
    public void A_working_box_passes_and_nothing_is_left_on_its_disk()
    {
        using var files = new Scratch();
        var config = files.Write("edge.toml", """
            recording = { folder = "drive", enabled = false }
            [camera]
            source = "command"
            command = "while head -c 230400 /dev/urandom; do sleep 0.2; done"
            format = "grey"
            width = 640
            height = 360
            """);
        Assert.Matches(@"ok    camera: \d+ frames", Programs.Edge("check", "--config", config).Succeeded().Output);

        var settings = LoopSetup.ReadSettings(config, new SetupFiles()).Recording;
        Assert.DoesNotContain("cannot be written", DiskCheck.Run(settings).Text);
        Assert.False(DiskCheck.Run(settings with { Reserve = long.MaxValue }).Ok);
        Assert.Equal([config], Directory.GetFileSystemEntries(files.Folder));
    }

    [Theory]
    [InlineData("can0", "never", 0, "down|up type can bitrate 250000 listen-only on restart-ms 100")]
    [InlineData("can1", "never", 0, "down|up type can bitrate 500000 dbitrate 2000000 fd on listen-only on restart-ms 100")]
    [InlineData("can0", "restart-ms", 0, "down|up type can bitrate 250000 listen-only on")]
    [InlineData("can0", "listen-only", 1, "down")]
    [InlineData("can7", "never", 0, "")]
    public void A_link_comes_up_listen_only_or_not_at_all(string name, string refused, int exitCode, string accepted)
    {
        using var files = new Scratch();
        var config = files.Write(
            "edge.toml", "[can]\ninterfaces = ['can0', 'can1']\nbitrate = [250000, 500000]\ndata_bitrate = [0, 2000000]");
        var calls = files.Write("calls", "");
        var ip = files.Write("ip", $"#!/bin/sh\ncase $* in *{refused}*) exit 2;; esac\nshift 4\necho \"$*\" >>{calls}\n");
        File.SetUnixFileMode(ip, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        var outcome = Programs.Run("env", [$"PATH={files.Folder}", Programs.EdgePath, "can-up", name, "--config", config]);
        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Equal(accepted, string.Join('|', File.ReadAllLines(calls)));
    }
}
