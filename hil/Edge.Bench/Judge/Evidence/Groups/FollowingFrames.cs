using System.Buffers.Binary;
using Edge.Bench.Assess;
using Edge.Drivers.Can;

namespace Edge.Bench.Evidence;

/// <summary>
/// Car following that was published as a table, turned into the frames of the `example` vehicle: a scan for each row, with no
/// noise added. The car drives straight, and has no accelerometer and no pedal.
/// </summary>
internal static class FollowingFrames
{
    public const string Vehicle = "example";

    private const uint Motion = 256, Driver = 257, RadarObject = 512;
    private const byte GoodEcho = 3;

    public static List<TimedFrame> Of(IEnumerable<TrackSample> samples)
    {
        List<TimedFrame> frames = [];
        foreach (var (scan, sample) in samples.Where(sample => sample.Speed is not null).Index())
        {
            var (speed, timeNs) = (Math.Max(sample.Speed!.Value, 0), (long)Math.Round(sample.T * 1e6) * 1000);
            var (motion, echo) = (new byte[6], new byte[8]);
            BinaryPrimitives.WriteUInt16LittleEndian(motion, ushort.CreateSaturating(Math.Round(speed * 3.6 * 100)));
            if (sample is { Gap: { } gap, LeadSpeed: { } leadSpeed })
            {
                BinaryPrimitives.WriteUInt16LittleEndian(echo, ushort.CreateSaturating(Math.Round(gap * 100)));
                var relativeSpeed = short.CreateSaturating(Math.Round((leadSpeed - speed) * 100));
                BinaryPrimitives.WriteInt16LittleEndian(echo.AsSpan(4), relativeSpeed);
                echo[6] = GoodEcho;
            }

            echo[7] = (byte)scan;
            frames.AddRange(Frame(timeNs, Motion, motion), Frame(timeNs, Driver, new byte[3]), Frame(timeNs, RadarObject, echo));
        }

        return frames;
    }

    private static TimedFrame Frame(long timeNs, uint id, byte[] data) =>
        new(timeNs, 0, new CanFrame(id, data).Pack(stackalloc byte[CanFrame.MaxPacked]).ToArray());
}
