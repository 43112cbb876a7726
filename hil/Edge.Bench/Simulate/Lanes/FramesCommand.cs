using System.CommandLine;
using Edge.Drivers.Camera;
using Edge.Drivers.Files;
using Edge.Runtime.Perception;

namespace Edge.Bench.Lanes;

/// <summary>`edge-bench frames`: a stand-in for a camera, to try a box's wiring.</summary>
internal static class FramesCommand
{
    // Fifteen frames pass one dash and its gap, so a file of a multiple of fifteen loops without a jump.
    private const double MetresAFrame = 0.8;

    public static Command Create()
    {
        var count = new Option<int>("--count") { Description = "How many frames.", DefaultValueFactory = _ => 30 };
        var width = new Option<int>("--width") { Description = "In pixels.", DefaultValueFactory = _ => 1280 };
        var height = new Option<int>("--height") { Description = "In pixels.", DefaultValueFactory = _ => 720 };
        var command = new Command("frames", "Writes raw yuv420 frames of a synthetic road to standard output.")
        {
            count, width, height,
        };
        command.SetAction(parsed =>
        {
            var road = new SyntheticRoad(Side(parsed, width), Side(parsed, height));
            var frames = parsed.GetValue(count) is > 0 and var given
                ? given
                : throw new InputException("--count", "use 1 or more");
            using var output = Console.IsOutputRedirected
                ? new StandardOutput()
                : throw new InputException("standard output", "is a terminal; send the frames to a file or a pipe");
            for (var frame = 0; frame < frames; frame++)
            {
                road.Paint(frame * MetresAFrame);
                output.Write(road.Picture.Bytes);
            }
        });
        return command;
    }

    private static int Side(ParseResult parsed, Option<int> option) =>
        parsed.GetValue(option) is >= FrameFormat.LeastSide and <= FrameFormat.MostSide and var pixels && pixels % 2 == 0
            ? pixels
            : throw new InputException(option.Name, $"use an even number from {FrameFormat.LeastSide} to {FrameFormat.MostSide}");
}
