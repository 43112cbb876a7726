using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Drivers.Camera;
using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>The TOML file that `edge-bench calibrate` writes.</summary>
internal static class LensFile
{
    private const int Version = 1;

    public static Lens Read(string path, SetupFiles files)
    {
        var file = TomlSection.Parse(files.ReadText(path), path);
        file.Version(Version);
        var width = (int)file.RequiredNumber("width", FrameFormat.LeastSide, FrameFormat.MostSide);
        var height = (int)file.RequiredNumber("height", FrameFormat.LeastSide, FrameFormat.MostSide);
        var focal = new Vec2(
            file.RequiredNumber("fx", width / 8.0, width * 8), file.RequiredNumber("fy", width / 8.0, width * 8));
        var lens = new Lens(
            width, height, focal, new Vec2(file.RequiredNumber("cx", 0, width), file.RequiredNumber("cy", 0, height)))
        {
            Radial = (file.Number("k1", 0, -5, 5), file.Number("k2", 0, -50, 50), file.Number("k3", 0, -500, 500)),
            Tangential = (file.Number("p1", 0, -0.2, 0.2), file.Number("p2", 0, -0.2, 0.2)),
        };
        file.RefuseUnknownKeys();
        return lens;
    }

    public static string Write(in Lens lens) => $"""
        # A camera's lens in OpenCV's model, in pixels. Name this file as `calibration` under [camera].
        version = {Version}
        width = {lens.Width}
        height = {lens.Height}
        fx = {lens.Focal.X:F2}
        fy = {lens.Focal.Y:F2}
        cx = {lens.Centre.X:F2}
        cy = {lens.Centre.Y:F2}
        k1 = {lens.Radial.K1:F6}
        k2 = {lens.Radial.K2:F6}
        k3 = {lens.Radial.K3:F6}
        p1 = {lens.Tangential.P1:F6}
        p2 = {lens.Tangential.P2:F6}

        """;
}
