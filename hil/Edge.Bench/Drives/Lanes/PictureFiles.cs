using System.Runtime.InteropServices;
using Edge.Drivers.Files;
using OpenCvSharp;

namespace Edge.Bench.Lanes;

/// <summary>Finds and opens the images and videos that a user names.</summary>
internal static partial class PictureFiles
{
    private static readonly string[] Images = [".png", ".jpg", ".jpeg", ".bmp", ".tif", ".tiff", ".webp", ".ppm", ".pgm"];
    private static readonly string[] Videos =
        [".mp4", ".mov", ".mkv", ".avi", ".webm", ".ts", ".hevc", ".h264", ".h265", ".mjpeg"];

    public static bool IsImage(string path) => Images.Contains(Path.GetExtension(path).ToLowerInvariant());

    public static bool IsVideo(string path) => Videos.Contains(Path.GetExtension(path).ToLowerInvariant());

    /// <summary>A folder stands for the images and videos in it, by name.</summary>
    public static List<string> Expand(IEnumerable<string> inputs) =>
        [.. inputs.SelectMany(input => Directory.Exists(input) ? In(input) : [input])];

    public static VideoCapture OpenVideo(string path)
    {
        InputFile.OpenRaw(path).Dispose();

        // FFmpeg and OpenCV would add their own complaints to our one line. They read libc's environment, not .NET's.
        _ = SetEnvironment("OPENCV_FFMPEG_LOGLEVEL", "-8", overwrite: 0);
        Cv2.SetLogLevel(LogLevel.SILENT);

        // A full path, so that no name is taken for a URL.
        return new VideoCapture(Path.GetFullPath(path), VideoCaptureAPIs.FFMPEG);
    }

    private static string[] In(string folder)
    {
        string[] files = [.. Directory.EnumerateFiles(folder)
            .Where(path => !Path.GetFileName(path).StartsWith('.') && (IsVideo(path) || IsImage(path)))
            .Order(StringComparer.Ordinal)];
        return files.Length > 0 ? files : throw new InputException(folder, "holds no image or video; name the folder that does");
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetEnvironment(string name, string value, int overwrite);
}
