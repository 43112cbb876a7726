using System.CommandLine;
using Edge.Drivers.Files;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Cycle;
using Edge.Runtime.Perception;
using OpenCvSharp;

namespace Edge.Bench.Lanes;

/// <summary>`edge-bench lanes`: the box's lane detector on images and video.</summary>
internal sealed class LanesCommand(LoopSetup setup, double speed, Overlay? overlay, JsonLines output)
{
    private const double UsualFramesPerSecond = 25;

    private readonly LaneSensor _stills = setup.NewLaneSensor();
    private readonly ColourFrame _frame = new();

    public static Command Create()
    {
        var inputs = new Argument<string[]>("input")
        {
            Description = "Images, videos, or folders of them.",
            Arity = ArgumentArity.OneOrMore,
        };
        var overlay = new Option<string?>("--overlay")
        {
            Description = "Saves each frame here, with its lines drawn in.",
            HelpName = "DIR",
        };
        var config = new Option<string?>("--config")
        {
            Description = "A box's configuration, for its camera and its warning.",
            HelpName = "F",
        };
        var calibration = new Option<string?>("--calibration") { Description = "The lens, from `calibrate`.", HelpName = "F" };
        var height = new Option<double?>("--mount-height") { Description = "Of the camera, m; else judged by the lane's width." };
        var speed = new Option<double>("--speed") { Description = "Of the car in a video, m/s.", DefaultValueFactory = _ => 25 };
        var command = new Command("lanes", "Finds the own lane in images and video: a JSON line for each frame.")
        {
            inputs, overlay, config, calibration, height, speed,
        };
        command.SetAction(parsed =>
        {
            var setup = Setup(parsed.GetValue(config), parsed.GetValue(calibration), parsed.GetValue(height));
            var steady = parsed.GetValue(speed) is >= 0 and <= 100 and var given
                ? given
                : throw new InputException("--speed", "use 0 to 100 m/s");
            using var output = parsed.GetValue(overlay) is null ? JsonLines.ToReader() : JsonLines.ToStandardOutput();
            var lanes = new LanesCommand(
                setup, steady, parsed.GetValue(overlay) is { } folder ? new Overlay(folder) : null, output);
            return lanes.RunAll(PictureFiles.Expand(parsed.GetRequiredValue(inputs)));
        });
        return command;
    }

    private static LoopSetup Setup(string? config, string? calibration, double? height)
    {
        if (height is not (null or (>= 0.5 and <= 4)))
        {
            throw new InputException("--mount-height", $"is {height}; use 0.5 to 4 m");
        }

        var setup = new LoopSetup(new SetupChoice(SensorSet.Of(Sensor.Camera), config));
        var camera = setup.Settings.Camera;
        setup.Settings.Camera = camera with
        {
            Calibration = calibration ?? camera.Calibration,
            MountHeight = height ?? camera.MountHeight,
        };
        return setup;
    }

    /// <summary>A bad file is named, and the others are still done.</summary>
    private int RunAll(List<string> paths)
    {
        var status = CommandShell.Fine;
        foreach (var path in paths)
        {
            try
            {
                Run(path);
            }
            catch (Exception error) when (error is InputException or InvalidDataException)
            {
                Console.Error.WriteLine($"edge-bench: {(error is InputException ? "" : $"{path}: ")}{error.Message}");
                status = CommandShell.BadInput;
            }
        }

        return status;
    }

    private void Run(string path)
    {
        using var still = PictureFiles.IsImage(path) ? ColourFrame.Read(path)
            : PictureFiles.IsVideo(path) ? null
            : ColourFrame.TryRead(path);
        if (still is not null)
        {
            var picture = _frame.Convert(still);
            var camera = setup.Settings.Camera;
            Report(
                path, null, still, FrameResult.OfStill(_stills.DetectorFor(picture), picture, camera.MountHeight, camera.Left));
            return;
        }

        using var video = PictureFiles.OpenVideo(path);
        using var colour = new Mat();
        var (drive, frames) = (new ClipDrive(setup, speed), 0);
        var rate = video.Fps is >= 1 and <= 1000 ? video.Fps : UsualFramesPerSecond;
        for (; video.IsOpened() && video.Read(colour) && !colour.Empty(); frames++)
        {
            Report(path, (frames, frames / rate), colour, drive.Next(_frame.Convert(colour), frames / rate));
        }

        if (frames == 0)
        {
            throw new InputException(path, "is no image or video that can be read; use PNG, JPEG or H.264 in MP4");
        }

        // Some containers only estimate their length, so this is no error.
        if (video.FrameCount - frames > rate)
        {
            Console.Error.WriteLine(
                $"edge-bench: {path}: gave {frames} of its {video.FrameCount} frames; it may be cut or damaged");
        }
    }

    private void Report(string path, (int Number, double Time)? frame, Mat colour, FrameResult result)
    {
        var json = output.Begin();
        json.WriteString("file", path);
        json.WriteNumber("frame", frame?.Number ?? 0);
        json.WriteNumberOrNull("t", frame is { Time: var time } ? Math.Round(time, 4) : null);
        result.Write(json);
        output.End();
        overlay?.Save(
            colour, result, Path.GetFileNameWithoutExtension(path) + (frame is { Number: var number } ? $"-{number:00000}" : ""));
    }
}
