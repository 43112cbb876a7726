using Edge.Algorithms.Lanes;
using Edge.Runtime.Cycle;
using Edge.Runtime.Perception;
using OpenCvSharp;

namespace Edge.Perf;

/// <summary>The detector on 1280×720 frames, beside the usual OpenCV pipeline on the same ones.</summary>
internal static class LaneBenchmarks
{
    // Together larger than the processor's own caches, as a camera's frames are always new to them.
    private const int Width = 1280, Height = 720, Frames = 15;
    private const double Budget = 500, MostShare = 0.2;

    private static readonly PictureLayout Layout = PictureLayout.Yuv420(Width, Height, Width);

    public static void Run(Figures figures)
    {
        Cv2.SetNumThreads(0);
        var road = new SyntheticRoad(Width, Height);
        var drive = Enumerable.Range(0, Frames).Select(frame =>
        {
            road.Paint(0.8 * frame, offset: 0.2, curvature: 1 / 800.0);
            return road.Picture.Bytes.ToArray();
        }).ToArray();
        Compare(figures, "lanes.frame", drive);
        figures.Add("lanes.frame_without_road", Follow([.. drive.Select((_, seed) => Clutter(seed))]), "µs", Budget);

        var detector = new LaneDetector(Lens.Pinhole(Width, Height), CameraMount.UsualHeight);
        figures.Add("lanes.first_frame", Time(drive, frame => detector.Find(new Picture(Layout, frame)).Left.Slant), "µs");

        var (pictures, timeNs) = (new AlertPictures(), 0L);
        figures.Add("lanes.alert_picture", Time(drive, frame =>
        {
            pictures.Note(timeNs += 1_000_000_000);
            pictures.Offer(new Picture(Layout, frame), timeNs);
            return pictures.TryTake(out _, out var jpeg) ? jpeg.Length : 0;
        }), "µs");

        if (PublicData.PathOf("lanes/tusimple/image") is var real && Directory.Exists(real))
        {
            var paths = Directory.GetFiles(real, "*.png").Order();
            Compare(figures, "lanes.real_frame", [.. paths.Select(path => ToYuv(Cv2.ImRead(path)))]);
        }
    }

    private static void Compare(Figures figures, string name, byte[][] frames)
    {
        using var usual = new OpenCvLanes(Width, Height);
        using var colour = new Mat();
        using var planes = Mat.FromPixelData(Height * 3 / 2, Width, MatType.CV_8UC1, frames[0]);
        Cv2.CvtColor(planes, colour, ColorConversionCodes.YUV2BGR_I420);
        var baseline = new Baseline(
            "OpenCV: warp, threshold, sliding windows", Timing.Microseconds(() => Timing.Sink += usual.Find(colour)));
        figures.Add(name, Follow(frames), "µs", Budget, baseline, MostShare);
    }

    private static double Follow(byte[][] frames)
    {
        var sensor = new LoopSetup(new SetupChoice(default)).NewLaneSensor();
        return Time(frames, frame => sensor.Measure(new Picture(Layout, frame))[2]);
    }

    private static double Time(byte[][] frames, Func<byte[], double> work) =>
        Timing.Microseconds(() => Array.ForEach(frames, frame => Timing.Sink += work(frame))) / frames.Length;

    /// <summary>Blotches like foliage, in which the detector searches every frame in vain.</summary>
    private static byte[] Clutter(int seed)
    {
        using var blotches = new Mat(Height / 8, Width / 8, MatType.CV_8UC3);
        Cv2.SetTheRNG((ulong)seed + 1);
        Cv2.Randn(blotches, Scalar.All(90), Scalar.All(30));
        return ToYuv(blotches);
    }

    private static byte[] ToYuv(Mat colour)
    {
        using var sized = colour.Resize(new Size(Width, Height));
        using var planes = sized.CvtColor(ColorConversionCodes.BGR2YUV_I420);
        return planes.AsSpan<byte>().ToArray();
    }
}
