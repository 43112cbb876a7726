using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Drivers.Files;
using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>Keeps the camera's mount from one drive to the next.</summary>
internal static class MountFile
{
    private const int Version = 1;

    // A kept mount counts as this much driving, so that today's load and today's road soon have their say.
    private const double Seconds = 30;

    public static CameraMount Read(string path)
    {
        var file = TomlSection.Parse(InputFile.ReadText(path), path);
        file.Version(Version);
        var mount = new CameraMount(
            file.RequiredNumber("pitch_deg", -45, 45) * Portable.RadiansPerDegree,
            file.RequiredNumber("yaw_deg", -45, 45) * Portable.RadiansPerDegree,
            file.RequiredNumber("lane_width_in_heights", 0.4, 12),
            Seconds);
        file.RefuseUnknownKeys();
        return mount;
    }

    /// <summary>Replaces the file in one step, so that a power cut leaves the old one or the new.</summary>
    public static void Write(string path, in CameraMount mount)
    {
        using (var draft = File.Create(path + ".new"))
        {
            draft.Write(System.Text.Encoding.UTF8.GetBytes($"""
                # The camera's mount, as Edge found it while driving. Delete this file to start afresh.
                version = {Version}
                pitch_deg = {mount.Pitch / Portable.RadiansPerDegree:F3}
                yaw_deg = {mount.Yaw / Portable.RadiansPerDegree:F3}
                lane_width_in_heights = {mount.LaneWidth:F3}

                """));
            draft.Flush(flushToDisk: true);
        }

        File.Move(path + ".new", path, overwrite: true);
    }
}
