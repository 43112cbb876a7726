using Edge.Algorithms;
using Edge.Bench.Lanes;
using Edge.Runtime.Cycle;
using Edge.Tests.Support;
using OpenCvSharp;

namespace Edge.Tests.Bench.Lanes;

/// <summary>Nine seconds of a real motorway, as they are and as the camera would have seen them from further aside.</summary>
public class RealClipTests(ITestOutputHelper log)
{
    private const double FramesPerSecond = 25, Speed = 25, DriftBegins = 2;

    // Model-labelled in the first frame: the lines meet in this row, and the 12 ft between them are 698 px in the last row.
    private const double Horizon = 303, CameraHeight = 3.66 * (539 - Horizon) / 698, Focal = 753;

    private static readonly Lazy<Mat[]> Frames = new(Read);
    private static readonly Lazy<FrameResult[]> Plain = new(() => Drive(_ => 0, turning: false));

    [Fact]
    public void The_lane_is_held_and_nothing_warns()
    {
        var held = Plain.Value.Count(frame => frame is { Seen.HasBoth: true, Lane.Width: > 3.5 and < 3.8, Confidence: > 0.5 });

        log.WriteLine($"held in {held} of {Plain.Value.Length} frames");
        Assert.InRange(held, 0.98 * 221, 221);
        Assert.All(Plain.Value, frame => Assert.Equal(Side.None, frame.Warning));
    }

    /// <param name="turning">The car also points where it drifts; otherwise it slides sideways.</param>
    [Theory]
    [InlineData(0.2, true)]
    [InlineData(-0.8, true)]
    [InlineData(-0.25, false)]
    [InlineData(0.5, false)]
    public void The_offset_follows_a_known_drift_and_the_warning_comes_in_time(double lateralSpeed, bool turning)
    {
        double Drift(double time) => Math.Clamp(lateralSpeed * Math.Max(time - DriftBegins, 0), -1.5, 1.3);
        var truth = Plain.Value.Select((frame, i) => frame.Lane.Value.Offset + Drift(i / FramesPerSecond)).ToArray();

        var drifted = Drive(Drift, turning);

        var error = drifted.Select((frame, i) => Math.Abs(frame.Lane?.Offset - truth[i] ?? double.PositiveInfinity)).Max();
        var warned = Array.FindIndex(drifted, frame => frame.Warning != Side.None);
        Assert.True(warned >= 0, "no warning");
        var pastLine = Math.Abs(truth[warned]) + 1.85 / 2 - (3.66 / 2 - 0.06);
        log.WriteLine($"greatest error {error:F3} m; warned with the tyre {pastLine:F2} m past the line");
        Assert.InRange(error, 0, 0.1);
        Assert.Equal((Side)Math.Sign(lateralSpeed), drifted[warned].Warning);
        Assert.InRange(pastLine, -0.5, 0.3);
    }

    [Fact]
    public void The_track_passes_to_the_next_lane_when_the_car_crosses_the_dashes()
    {
        static double Drift(double time) => 0.7 * Math.Clamp(time - 1, 0, 5);

        var drifted = Drive(Drift, turning: true);

        var lanes = drifted.Select((frame, i) =>
            (Plain.Value[i].Lane.Value.Offset + Drift(i / FramesPerSecond) - frame.Lane.Value.Offset) / 3.66).ToArray();
        Assert.All(drifted.Index(), each => Assert.Equal(each.Item.Lane.Value.Crossings, lanes[each.Index], 0.05));
        Assert.Equal(1, drifted[^1].Lane.Value.Crossings);
    }

    [Fact]
    public void After_each_blinding_the_lane_is_back_within_four_frames()
    {
        var (drive, frame) = (new ClipDrive(new LoopSetup(new SetupChoice(default)), Speed), new ColourFrame());
        using var glare = new Mat(Frames.Value[0].Size(), MatType.CV_8UC3, Scalar.White);
        foreach (var (i, original) in Frames.Value.Index())
        {
            var result = drive.Next(frame.Convert(i % 31 < 6 ? original : glare), i / FramesPerSecond);

            Assert.True(i % 31 is not (>= 3 and < 6) || result is { Seen.HasBoth: true, Confidence: > 0.5 }, $"frame {i}");
            Assert.True(i % 31 < 27 || result.Lane is null, $"frame {i}");
        }
    }

    [Fact]
    public void A_cut_video_gives_its_first_frames_and_says_so()
    {
        using var scratch = new Scratch();
        var whole = File.ReadAllBytes(Repository.Data("lanes/udacity/solidWhiteRight.mp4"));

        var outcome = Programs.Bench("lanes", scratch.Write("cut.mp4", whole[..300_000]));

        Assert.Contains($"gave {outcome.Lines().Count} of its 221 frames", outcome.Error);
    }

    private static FrameResult[] Drive(Func<double, double> drift, bool turning)
    {
        var (drive, frame) = (new ClipDrive(new LoopSetup(new SetupChoice(default)), Speed), new ColourFrame());
        using var warped = new Mat();
        return [.. Frames.Value.Select((original, i) =>
        {
            // On a flat road a step aside shears the picture about the horizon, and a small turn shifts it.
            var time = i / FramesPerSecond;
            var shear = drift(time) / CameraHeight;
            var shift = turning ? Focal * (drift(time + 0.25) - drift(time - 0.25)) / 0.5 / Speed : 0;
            using var transform = Mat.FromArray(new[,] { { 1, shear, shift - shear * Horizon }, { 0, 1, 0 } });
            Cv2.WarpAffine(original, warped, transform, original.Size(), InterpolationFlags.Nearest);
            return drive.Next(frame.Convert(warped), time);
        })];
    }

    private static Mat[] Read()
    {
        using var video = PictureFiles.OpenVideo(Repository.Data("lanes/udacity/solidWhiteRight.mp4"));
        return [.. Enumerable.Range(0, int.MaxValue).Select(_ => video.RetrieveMat()).TakeWhile(frame => !frame.Empty())];
    }
}
