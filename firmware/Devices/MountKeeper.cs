using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Drivers.Files;
using Edge.Runtime.Core;
using Edge.Runtime.Perception;

namespace Edge.Firmware.Devices;

/// <summary>
/// Saves the camera's mount during the drive, since power goes without notice. A card may be slow, so it has a thread.
/// </summary>
internal sealed class MountKeeper(string path)
{
    private const int RoundMs = 1000;
    private const double WorthSaving = 0.1 * Portable.RadiansPerDegree, WorthSavingWidth = 0.02;

    private readonly ByteRing _offers = new(1 << 10);

    /// <summary>Gives the mount of the last drive, if there is a sound one, and begins to save.</summary>
    public CameraMount? Start(CancellationToken stop)
    {
        var kept = Recall();
        new Thread(() => Work(kept, stop)) { Name = "camera mount", IsBackground = true }.Start();
        return kept;
    }

    /// <summary>The loop's thread.</summary>
    public void Offer(in CameraMount mount) => _offers.TryWrite(mount.Pack(stackalloc byte[CameraMount.Size]));

    private static bool Differs(in CameraMount a, in CameraMount b) =>
        Math.Max(Math.Abs(a.Pitch - b.Pitch), Math.Abs(a.Yaw - b.Yaw)) > WorthSaving
        || Math.Abs(a.LaneWidth - b.LaneWidth) > WorthSavingWidth;

    private CameraMount? Recall()
    {
        try
        {
            return File.Exists(path) ? MountFile.Read(path) : null;
        }
        catch (InputException error)
        {
            Console.Error.WriteLine($"edge: {error.Message} (the camera's mount will be found afresh)");
            return null;
        }
    }

    private void Work(CameraMount? saved, CancellationToken stop)
    {
        for (; !stop.IsCancellationRequested; Thread.Sleep(RoundMs))
        {
            for (; _offers.TryPeek(out var offer); _offers.Release())
            {
                try
                {
                    if (CameraMount.Unpack(offer) is { } mount && (saved is not { } old || Differs(old, mount)))
                    {
                        MountFile.Write(path, mount);
                        saved = mount;
                    }
                }
                catch (Exception error) when (error is IOException or UnauthorizedAccessException)
                {
                    // The recorder writes to the same folder, and reports a failing disk. The next offer tries again.
                }
            }
        }
    }
}
