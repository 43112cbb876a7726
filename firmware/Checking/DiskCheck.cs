using Edge.Drivers.Linux;
using Edge.Runtime.Cycle;

namespace Edge.Firmware.Checking;

/// <summary>Writes and syncs a file as the recorder would, and leaves nothing behind.</summary>
internal static class DiskCheck
{
    private const int ProbeBytes = 256 << 10;

    // The recorder syncs once a second.
    private const double SlowestSync = 1, Patience = 3;

    public static Finding Run(RecordingSettings settings)
    {
        var folder = Path.GetFullPath(settings.Folder);
        var probe = Task.Run(() => Probe(folder, settings.Reserve));
        return probe.Wait(TimeSpan.FromSeconds(Patience))
            ? probe.Result
            : new Finding("disk", false, $"{folder} did not answer in {Patience} s; check the card or the disk's cable");
    }

    private static Finding Probe(string folder, long reserve)
    {
        // A folder that this check made could belong to another user than the service.
        var existing = folder;
        while (!Path.Exists(existing))
        {
            existing = Path.GetDirectoryName(existing)!;
        }

        try
        {
            var startNs = MonotonicClock.NowNs;
            var path = Path.Combine(existing, $".edge-check-{Environment.ProcessId}");
            using (var file = File.Create(path, bufferSize: 0, FileOptions.DeleteOnClose))
            {
                file.Write(new byte[ProbeBytes]);
                file.Flush(flushToDisk: true);
            }

            var (took, free) = ((MonotonicClock.NowNs - startNs) * 1e-9, Folder.FreeBytes(existing));
            var reclaimable = existing == folder
                ? new DirectoryInfo(folder).EnumerateFiles("*.mcap").Sum(file => file.Length)
                : 0;
            return free + reclaimable <= reserve
                    ? new Finding("disk", false, $"{folder} has {free * 1e-6:F0} MB free, less than reserve_mb; make room")
                : took > SlowestSync ? new Finding("disk", false, $"{folder} took {took:F1} s to sync; use a faster card")
                : new Finding("disk", true, $"{folder}, {free * 1e-9:F1} GB free, synced in {took * 1e3:F0} ms");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var advice = $"check that the disk is mounted, has room, and lets {Environment.UserName} write";
            return new Finding("disk", false, $"{folder} cannot be written; {advice} ({error.Message})");
        }
    }
}
