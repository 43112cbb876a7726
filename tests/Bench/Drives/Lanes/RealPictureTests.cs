using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Bench.Lanes;
using Edge.Runtime.Core;
using Edge.Runtime.Perception;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Lanes;

public class RealPictureTests
{
    [Fact]
    public void Labelled_lines_are_found_in_every_altered_copy_and_none_is_invented()
    {
        LaneScore[] scores = [.. PictureVariant.All.Select(variant => new LaneScore(variant))];
        var erased = new LaneScore(PictureVariant.All[0], paintErased: true);

        LaneScore.Run(Repository.Data("lanes"), [.. scores, erased]);

        Assert.All(scores.Append(erased), score => Assert.Empty(score.False));
        Assert.All(scores, score => Assert.InRange(score.Missed.Count, 0, 0.2 * score.Labelled));
        Assert.Equal((19, 0), (scores[0].Labelled, scores[0].Missed.Count));
        Assert.InRange(scores.Sum(score => score.Missed.Count), 0, 0.1 * scores.Sum(score => score.Labelled));
    }

    [Fact]
    public void The_far_point_of_the_lane_lies_between_its_labelled_lines()
    {
        List<double> errors = [];
        foreach (var labelled in LabelledPicture.ListedIn(Repository.Data("lanes/tusimple-0313-1/labels.jsonl")))
        {
            using var picture = ColourFrame.Read(labelled.Path);
            var lens = Lens.Pinhole(picture.Width, picture.Height);
            var lane = new LaneDetector(lens, 1.6).Find(new ColourFrame().Convert(picture));
            var drop = lens.Focal.X / lane.Far.Place.X;
            var (left, right) = (ColumnAt(labelled.Left), ColumnAt(labelled.Right));
            if (lane.HasBoth && lane.Far.IsSeen && right > left)
            {
                var middle = lane.Shape.Column + drop * ((lane.Left.Slant + lane.Right.Slant) / 2 - lane.Far.Place.Y);
                errors.Add(3.66 * Math.Abs(middle - (left + right) / 2) / (right - left));
            }

            double ColumnAt(List<Vec2> line) => line.Zip(line.Skip(1), (a, b) => (a, b))
                .Select(pair => (pair, Share: (lane.Shape.Horizon + drop - pair.a.Y) / (pair.b.Y - pair.a.Y)))
                .Where(step => step.Share is >= 0 and <= 1)
                .Select(step => double.Lerp(step.pair.a.X, step.pair.b.X, step.Share))
                .FirstOrDefault(double.NaN);
        }

        errors.Sort();
        var (median, ninth) = (errors[errors.Count / 2], errors[errors.Count * 9 / 10]);
        TestContext.Current.TestOutputHelper.WriteLine($"{errors.Count} pictures: {median:0.00} m median, {ninth:0.00} m at 90%");
        Assert.InRange(errors.Count, 30, 170);
        Assert.InRange(median, 0, 0.25);
        Assert.InRange(ninth, 0, 0.9);
    }

    [Fact]
    public void A_calibration_from_chessboards_gives_one_mount_and_twelve_foot_lanes()
    {
        using var scratch = new Scratch();

        Programs.Bench("calibrate", Repository.Data("lanes/udacity/camera_cal"), "--out", scratch["lens.toml"]).Succeeded();
        var sameCamera = Directory.GetFiles(Repository.Data("lanes/udacity/test_images"))
            .Where(path => Path.GetFileName(path).StartsWith("test") || Path.GetFileName(path).StartsWith("straight"));
        var frames = Programs.Bench(["lanes", .. sameCamera, "--calibration", scratch["lens.toml"]]).Lines();

        var lens = LensFile.Read(scratch["lens.toml"], new SetupFiles());
        Assert.Equal(1, lens.Focal.X / lens.Focal.Y, 0.01);
        Assert.InRange(lens.Radial.K1, -0.35, -0.15);
        Assert.Equal(8, frames.Count);
        Assert.All(frames, frame => Assert.Equal(3.66, frame.Number("width"), 0.15));
        var pitches = frames.Select(frame => frame.Number("pitch_deg")).ToList();
        Assert.InRange(pitches.Max() - pitches.Min(), 0, 0.6);
    }

    [Fact]
    public void Pictures_are_independent_and_a_bad_file_costs_only_itself()
    {
        using var scratch = new Scratch();
        var road = new SyntheticRoad(640, 360);
        foreach (var (name, offset) in new[] { ("a.png", 0.5), ("b.png", -0.5) })
        {
            road.Paint(distance: 5, offset);
            using var colour = ColourFrame.ToColour(road.Picture);
            colour.SaveImage(scratch[name]);
        }

        var outcome = Programs.Bench(
            "lanes", scratch["a.png"], scratch.Write("cut.png", "no picture"), scratch["b.png"], scratch["a.png"],
            "--mount-height", "1.3", "--overlay", scratch["seen"]);

        var lines = (outcome with { ExitCode = 0 }).Lines();
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("cut.png: is no picture", Assert.Single(outcome.Error.Trim().Split('\n')));
        Assert.Equal([0.5, -0.5, 0.5], lines.Select(line => Math.Round(line.Number("offset"), 1)));
        Assert.Equal(lines[0].GetRawText(), lines[2].GetRawText());
        Assert.Equal(3, Directory.GetFiles(scratch["seen"]).Length);
    }

    [Fact]
    public void A_lens_file_reads_back_and_its_distortion_is_undone()
    {
        using var scratch = new Scratch();
        var lens = new Lens(1280, 720, new Vec2(1156, 1151), new Vec2(671, 389))
        {
            Radial = (-0.25, -0.03, 0.01),
            Tangential = (0.001, -0.002),
        };

        var read = LensFile.Read(scratch.Write("lens.toml", LensFile.Write(lens)), new SetupFiles());

        Assert.Equal(lens, read);
        Assert.All<Vec2>(
            [new(0, 0), new(1279, 719), new(200, 700)],
            pixel => Assert.InRange((read.ToPixel(read.ToIdeal(pixel)) - pixel).Length, 0, 0.1));
    }
}
