using Edge.Algorithms.Numerics;
using Edge.Bench.Lanes;
using Edge.Drivers.Camera;
using Edge.Runtime.Perception;
using OpenCvSharp;

namespace Edge.Tests.Runtime.Lanes;

public class PictureTests
{
    [Fact]
    public void Libjpeg_reads_back_what_was_encoded_at_any_size()
    {
        var (random, encoder) = (new SeededRandom(1), new JpegEncoder(1 << 20));
        for (var trial = 0; trial < 40; trial++)
        {
            var (width, height, noise) = (2 + 2 * random.Index(60), 2 + 2 * random.Index(40), trial % 4 * 40);
            byte[] luma = [.. Enumerable.Range(0, width * height).Select(i => (byte)(i % width + random.Index(noise)))];

            var jpeg = encoder.Encode([.. luma, .. Enumerable.Repeat((byte)128, luma.Length / 2)], width, height);

            using var decoded = Cv2.ImDecode(jpeg, ImreadModes.Grayscale);
            Assert.Equal(new Size(width, height), decoded.Size());
            var rms = Math.Sqrt(decoded.AsSpan<byte>().ToArray().Zip(luma, (a, b) => (a - b) * (a - b)).Average());
            Assert.InRange(rms, 0, noise == 0 ? 2 : 14);
        }

        Assert.True(new JpegEncoder(capacity: 50).Encode(new byte[16 * 24], 16, 16).IsEmpty);
    }

    [Fact]
    public void Only_the_two_seconds_each_side_of_an_alert_are_kept_and_the_moment_itself()
    {
        var (pictures, frame, kept) = (new AlertPictures(), new ColourFrame(), new List<double>());
        using var orange = new Mat(720, 1280, MatType.CV_8UC3, new Scalar(60, 130, 200));
        var picture = frame.Convert(orange);
        for (var ms = 0L; ms < 20_000; ms += 50)
        {
            if (ms == 10_200)
            {
                pictures.Note(ms * 1_000_000);
            }

            pictures.Offer(picture, ms * 1_000_000);
            if (pictures.TryTake(out var timeNs, out var jpeg))
            {
                kept.Add(timeNs / 1e9);
                using var decoded = Cv2.ImDecode(jpeg, ImreadModes.Color);
                Assert.Equal(new Size(426, 240), decoded.Size());
                Assert.All([0, 1, 2], channel => Assert.Equal(orange.Mean()[channel], decoded.Mean()[channel], 12.0));
            }
        }

        Assert.Equal([8.5, 9, 9.5, 10, 10.2, 10.7, 11.2, 11.7, 12.2], kept);
    }

    [Fact]
    public void A_frame_that_differs_in_one_byte_is_alive_and_one_that_does_not_is_frozen()
    {
        var (watch, frame) = (default(FreezeWatch), new byte[640 * 360]);
        for (var i = 0; i < frame.Length; i += 1234)
        {
            frame[i]++;
            Assert.False(watch.IsRepeat(frame));
        }

        watch.IsRepeat(frame);
        Assert.True(watch.IsRepeat(frame));
    }
}
