using System.Text.Json;
using System.Text.RegularExpressions;
using Edge.Drivers.Files;
using Edge.Runtime.Cycle;
using Edge.Runtime.Perception;
using Edge.Tests.Support;

namespace Edge.Tests.Runtime.Lanes;

/// <summary>The camera in the real programs. A script stands in for it, and notes each of its starts.</summary>
public sealed class CameraProgramTests : IDisposable
{
    private const string Frame = "dd if=road.yuv bs=86400 count=1 status=none";

    private readonly Scratch _scratch = new();

    public CameraProgramTests()
    {
        var road = new SyntheticRoad(320, 180);
        _scratch.Write("road.yuv", [.. Enumerable.Range(0, 15).SelectMany(frame =>
        {
            road.Paint(0.8 * frame, offset: 0.3);
            return road.Picture.Bytes.ToArray();
        })]);
    }

    [Theory]
    [InlineData("exit 1", "ended with exit code 1")]
    [InlineData("sleep 60", "gives no frames")]
    [InlineData($"while :; do {Frame}; sleep 0.05; done", "repeats one frame")]
    public void A_source_that_fails_is_named_and_restarted(string failure, string complaint)
    {
        var error = RunUntilStarts(3, $"for i in $(seq 1 14); do {Frame} skip=$i; sleep 0.03; done; {failure}");

        Assert.Contains(complaint, error);
        Assert.Contains("camera: works again", error);
        Assert.Equal(0.3, Rows("lane").Select(row => row.Number("offset")).Average(), 0.05);
        Programs.Edge("replay", _scratch["drive"], "--verify").Succeeded();
    }

    [Fact]
    public void The_last_drives_mount_is_an_input_of_the_next_and_a_damaged_file_is_passed_over()
    {
        const string Endless = $"for i in $(seq 0 14); do {Frame} skip=$i; sleep 0.1; done";
        Directory.CreateDirectory(_scratch["drive"]);
        _scratch.Write("drive/camera-mount.toml", "pitch_deg = ");
        Assert.Contains("found afresh", RunUntilStarts(1, Endless));

        MountFile.Write(_scratch["drive/camera-mount.toml"], new(Pitch: 0.03, Yaw: 0.01, LaneWidth: 2.7, Seconds: 100));
        RunUntilStarts(7, Endless);

        // Without a speed nothing is learnt, so this can only have come from the file.
        var mount = Rows("camera_mount")[^1];
        Assert.Equal((0.57, true), (mount.Number("yaw_deg"), mount.GetProperty("settled").GetBoolean()));
    }

    [Fact]
    public void A_simulated_departure_leaves_pictures_that_the_report_shows_with_the_lane()
    {
        var scene = _scratch.Write("drift.toml", """
            duration = 12
            [ego]
            speed_kmh = 70
            camera = { width = 448, fps = 15 }
            do = [{ at = 5, drift = 1.2, lateral_speed = 0.4 }]
            [[expect]]
            alert = "lane_departure"
            """);

        Programs.Bench("sim", scene, "--out", _scratch["drive"]).Succeeded();

        var alert = Assert.Single(Rows("alert")).Number("t");
        Assert.InRange(Rows("camera").Count, 7, 10);
        Assert.All(Rows("camera"), picture => Assert.Equal(alert, picture.Number("t"), 2.1));
        var page = File.ReadAllText(Assert.Single(Directory.GetFiles(_scratch["drive"], "*.html")));
        var leftLines = Regex.Matches(page, """<image width="448" height="252"[^>]*><path class="line (\w+)" d="M""");
        Assert.Equal(["good", "warning", "good"], leftLines.Select(match => match.Groups[1].Value));
        Assert.Contains("From the tyres to the lines", page);
    }

    [Theory]
    [InlineData("source = 'command'", "command")]
    [InlineData("command = 'cat'", "go together")]
    [InlineData("source = 'rpicam'\nwidth = 1000", "multiple of 128")]
    [InlineData("source = 'jetson'\nformat = 'nv12'", "yuv420")]
    [InlineData("stride = 640", "stride")]
    [InlineData("mount_height = 130", "mount_height")]
    public void A_configuration_that_cannot_work_is_refused(string camera, string advice) => Assert.Contains(
        advice, Assert.Throws<InputException>(() => Settings.Parse($"[camera]\n{camera}", "edge.toml")).Message);

    public void Dispose() => _scratch.Dispose();

    /// <summary>Runs the box until the camera has been started that often in all, and gives what it logged.</summary>
    private string RunUntilStarts(int starts, string script)
    {
        var config = _scratch.Write("edge.toml", $"""
            [camera]
            source = "command"
            command = "cd {_scratch.Folder}; printf . >>starts; {script}"
            width = 320
            height = 180
            [recording]
            folder = "drive"
            reserve_mb = 0
            """);
        using var box = Programs.Start(Programs.EdgePath, "run", "--config", config, "--duration", "90");
        while (!box.WaitForExit(50) && !(new FileInfo(_scratch["starts"]) is { Exists: true } file && file.Length >= starts))
        {
        }

        Programs.Run("/bin/sh", ["-c", $"kill {box.Id}"]).Succeeded();
        var error = box.StandardError.ReadToEnd();
        box.WaitForExit();
        Assert.True(box.ExitCode == 0, error);
        return error;
    }

    private List<JsonElement> Rows(string topic) => SampleDrive.Rows(_scratch["drive"], topic);
}
