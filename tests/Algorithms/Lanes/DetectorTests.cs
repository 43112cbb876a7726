using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Bench.Lanes;
using Edge.Runtime.Cycle;
using Edge.Runtime.Perception;
using OpenCvSharp;

namespace Edge.Tests.Algorithms.Lanes;

public class DetectorTests
{
    private const double Degree = Math.PI / 180;

    /// <summary>The road is projected and drawn by OpenCV, through a lens with barrel distortion.</summary>
    [Fact]
    public void A_lane_packet_without_the_far_point_reads_as_before()
    {
        var near = new LaneMeasurement(new(LineType.Solid, 1.25, 1), new(LineType.Dashed, -1.5, 1), 0, 0, 0);
        var packet = (near with { Far = new FarPaint(new(30, 1), 0.1) }).Pack(new byte[LaneMeasurement.Size]);

        Assert.Equal(near, LaneMeasurement.Unpack(packet[..15]));
        Assert.Equal(30, LaneMeasurement.Unpack(packet).Value.Far.Place.X, 1e-9);
    }

    [Theory]
    [InlineData(1.3, 0, 0, 0, 0)]
    [InlineData(1.1, 5, -3, 0.6, 0)]
    [InlineData(1.6, -4, 4, -0.5, 1 / 500.0)]
    [InlineData(2.2, 8, 1, 0.3, -1 / 300.0)]
    public void One_picture_gives_the_mount_and_the_lane(
        double height, double pitchDeg, double yawDeg, double offset, double curvature)
    {
        var lens = new Lens(1280, 720, new Vec2(1000, 1000), new Vec2(650, 350)) { Radial = (-0.15, 0.03, 0) };
        var (pitch, yaw) = (pitchDeg * Degree, yawDeg * Degree);
        using var road = new Mat(720, 1280, MatType.CV_8UC3, Scalar.All(80));
        for (var ahead = 2.5; ahead < 90; ahead += 0.5)
        {
            Paint(ahead, -1.75);
            if (ahead % 12 is >= 6 and < 9)
            {
                Paint(ahead, 1.75);
            }
        }

        var lane = new LaneDetector(lens, height).Find(new ColourFrame().Convert(road));

        var seen = LaneMeasurement.Unpack(LaneMeasurement.Of(lane, lens).Pack(new byte[LaneMeasurement.Size])).Value;
        Assert.Equal((LineType.Dashed, LineType.Solid), (seen.Left.Type, seen.Right.Type));
        Assert.Equal(1.75 - offset, seen.Left.Left * height, 0.04);
        Assert.Equal(-1.75 - offset, seen.Right.Left * height, 0.04);
        Assert.Equal(pitch, seen.Pitch, 0.15 * Degree);
        Assert.Equal(yaw, seen.Yaw, 0.15 * Degree);
        Assert.Equal(curvature, seen.Bend / height, 3e-4);
        var redrawn = seen.InPicture(lens);
        Assert.Equal(lane.Shape.ColumnAt(lane.Left.Slant, 50), redrawn.Shape.ColumnAt(redrawn.Left.Slant, 50), 0.2);

        void Paint(double ahead, double left)
        {
            Point3f[] corners =
                [At(ahead, left - 0.07), At(ahead, left + 0.07), At(ahead + 0.5, left + 0.07), At(ahead + 0.5, left - 0.07)];
            double[,] matrix = { { 1000, 0, 650 }, { 0, 1000, 350 }, { 0, 0, 1 } };
            Cv2.ProjectPoints(corners, [pitch, 0, 0], [0, 0, 0], matrix, [-0.15, 0.03, 0, 0, 0], out var pixels, out _);
            var outline = pixels.Select(pixel => new Point(16 * pixel.X, 16 * pixel.Y));
            road.FillConvexPoly(outline, Scalar.All(200), LineTypes.AntiAlias, shift: 4);
        }

        Point3f At(double ahead, double left)
        {
            left += curvature * ahead * ahead / 2 - offset;
            var (sin, cos) = Math.SinCos(yaw);
            return new Point3f((float)(ahead * sin - left * cos), (float)height, (float)(ahead * cos + left * sin));
        }
    }

    [Theory]
    [InlineData("yuv420")]
    [InlineData("nv12")]
    [InlineData("yuyv")]
    [InlineData("uyvy")]
    [InlineData("grey")]
    public void Every_format_with_padded_rows_gives_the_painted_lane(string format)
    {
        var (road, frame) = (new SyntheticRoad(640, 360), new RawFrame(format, 640, 360, padding: 64));
        road.Paint(distance: 5, offset: 0.4);
        var source = road.Picture;
        for (var (x, row) = (0, 0); row < 360; (x, row) = x == 639 ? (0, row + 1) : (x + 1, row))
        {
            var (y, u, v) = (source.Layout.Y, source.Layout.U, source.Layout.V);
            frame[x, row] = (source.At(y, x, row), source.At(u, x, row), source.At(v, x, row));
        }

        var lane = FrameResult.OfStill(new LaneDetector(Lens.Pinhole(640, 360), 1.3), frame.Picture, mountHeight: 1.3).Lane.Value;

        Assert.Equal(0.4, lane.Offset, 0.04);
        Assert.Equal(SyntheticRoad.LaneWidth, lane.Width, 0.08);
    }

    [Fact]
    public void Flat_noisy_and_blotchy_pictures_of_any_size_give_no_line()
    {
        var (random, frame) = (new SeededRandom(4), new ColourFrame());
        for (var trial = 0; trial < 90; trial++)
        {
            var size = trial < 2
                ? new Size(64 << 7 * trial, 8192 >> 7 * trial)
                : new Size(64 + random.Index(900), 64 + random.Index(600));
            var blotch = 1 << random.Index(5);
            using var coarse = new Mat(size.Height / blotch, size.Width / blotch, MatType.CV_8UC3);
            Cv2.SetTheRNG((ulong)trial + 1);
            Cv2.Randn(coarse, Scalar.All(random.Index(256)), Scalar.All(trial % 3 * 15));
            using var colour = coarse.Resize(size);
            var picture = frame.Convert(colour);
            var detector = new LaneDetector(Lens.Pinhole(picture.Width, picture.Height), CameraMount.UsualHeight);

            for (var again = 0; again < 5; again++)
            {
                Assert.False(detector.Follow(picture).HasAny, $"{size}, blotches of {blotch} px, trial {trial}");
            }
        }
    }

    [Fact]
    public void Frames_and_their_pictures_allocate_nothing()
    {
        var (road, pictures) = (new SyntheticRoad(640, 360), new AlertPictures());
        var sensor = new LoopSetup(new SetupChoice(default)).NewLaneSensor();
        var (allocated, jpegs) = (0L, 0);
        for (var frame = 0; frame < 30; frame++)
        {
            // The lane is lost and sought afresh, too.
            road.Paint(frame, heading: frame is > 5 and < 20 ? 1.5 : 0);
            var before = GC.GetAllocatedBytesForCurrentThread();
            sensor.Measure(road.Picture);
            pictures.Note(frame * 200_000_000L);
            pictures.Offer(road.Picture, frame * 200_000_000L);
            jpegs += pictures.TryTake(out _, out _) ? 1 : 0;
            allocated += frame > 1 ? GC.GetAllocatedBytesForCurrentThread() - before : 0;
        }

        Assert.Equal((0, 30), (allocated, jpegs));
    }
}
