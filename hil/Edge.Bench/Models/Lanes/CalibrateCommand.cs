using System.CommandLine;
using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Drivers.Files;
using Edge.Runtime.Perception;
using OpenCvSharp;

namespace Edge.Bench.Lanes;

/// <summary>`edge-bench calibrate`: a lens's parameters from photos of a chessboard, by Zhang's method in OpenCV.</summary>
internal static class CalibrateCommand
{
    private const int LeastViews = 5;

    // Some cameras' photos differ from each other by a row or a column.
    private const int SizeSlack = 2;

    // The error of a sound calibration stays below this share of the picture's width.
    private const double MostError = 0.002;

    public static Command Create()
    {
        var photos = new Argument<string[]>("photo")
        {
            Description = "Photos of a chessboard, or folders of them.",
            Arity = ArgumentArity.OneOrMore,
        };
        var board = new Option<string>("--board")
        {
            Description = "Its inner corners, across and down.",
            DefaultValueFactory = _ => "9x6",
        };
        var target = new Option<string?>("--out") { Description = "The lens file; standard output by default.", HelpName = "F" };
        var command = new Command("calibrate", "Measures a camera's lens from photos of a chessboard.") { photos, board, target };
        command.SetAction(parsed =>
        {
            var paths = PictureFiles.Expand(parsed.GetRequiredValue(photos));
            OutputFile.RefuseOverwriting(parsed.GetValue(target), paths);
            var (lens, error) = Calibrate(paths, ParseBoard(parsed.GetRequiredValue(board)));
            if (error > MostError * lens.Width)
            {
                Console.Error.WriteLine(
                    "edge-bench: that error is too large; use sharp photos of a flat board, all from one camera");
                return CommandShell.CheckFailed;
            }

            using var output = parsed.GetValue(target) is { } path ? new StreamWriter(OutputFile.Create(path)) : Console.Out;
            output.Write(LensFile.Write(lens));
            return CommandShell.Fine;
        });
        return command;
    }

    private static Size ParseBoard(string text) =>
        text.Split('x', 'X', '×') is [var across, var down]
        && int.TryParse(across, out var columns) && int.TryParse(down, out var rows)
        && columns is >= 3 and <= 50 && rows is >= 3 and <= 50
            ? new Size(columns, rows)
            : throw new InputException("--board", $"cannot be \"{text}\"; count the inner corners, 3 to 50 each way, as in 9x6");

    private static (Lens Lens, double Error) Calibrate(List<string> photos, Size board)
    {
        var found = photos.Select(path => View(path, board)).OfType<(string Path, Size Size, Point2f[] Corners)>().ToList();
        var size = found.CountBy(view => view.Size).OrderByDescending(group => group.Value).FirstOrDefault().Key;
        var views = found
            .Where(view => Math.Abs(view.Size.Width - size.Width) + Math.Abs(view.Size.Height - size.Height) <= SizeSlack)
            .ToList();
        foreach (var other in found.Except(views))
        {
            Console.Error.WriteLine($"{other.Path}: left out, since the others are {size.Width}×{size.Height}");
        }

        if (views.Count < LeastViews)
        {
            throw new InputException(
                "--board",
                $"{views.Count} of the photos show all {board.Width}×{board.Height} inner corners; "
                + $"check that count, and give {LeastViews} or more");
        }

        var grid = Enumerable.Range(0, board.Width * board.Height)
            .Select(i => new Point3f(i % board.Width, i / board.Width, 0)).ToArray();
        var (matrix, distortion) = (new double[3, 3], new double[5]);
        var error = Cv2.CalibrateCamera(
            views.Select(_ => grid), views.Select(view => view.Corners), size, matrix, distortion, out _, out _);
        Console.Error.WriteLine($"{views.Count} of {photos.Count} photos used; the corners fit to {error:0.00} px RMS");
        var lens = new Lens(size.Width, size.Height, new Vec2(matrix[0, 0], matrix[1, 1]), new Vec2(matrix[0, 2], matrix[1, 2]))
        {
            Radial = (distortion[0], distortion[1], distortion[4]),
            Tangential = (distortion[2], distortion[3]),
        };
        return (lens, error);
    }

    private static (string Path, Size Size, Point2f[] Corners)? View(string path, Size board)
    {
        const ChessboardFlags Flags = ChessboardFlags.AdaptiveThresh | ChessboardFlags.NormalizeImage | ChessboardFlags.FastCheck;
        using var grey = ColourFrame.TryRead(path, ImreadModes.Grayscale);
        if (grey is null || Math.Min(grey.Width, grey.Height) < 64
            || !Cv2.FindChessboardCorners(grey, board, out Point2f[] corners, Flags))
        {
            Console.Error.WriteLine(
                $"{path}: left out, since {(grey is null ? "it is no picture" : "it does not show the whole board")}");
            return null;
        }

        var square = Math.Min(corners[0].DistanceTo(corners[1]), corners[0].DistanceTo(corners[board.Width]));
        var reach = (int)Math.Clamp(square / 3, 2, 11);
        var refined = Cv2.CornerSubPix(grey, corners, new Size(reach, reach), new Size(-1, -1), TermCriteria.Both(30, 0.001));
        return (path, grey.Size(), refined);
    }
}
