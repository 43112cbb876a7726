using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;

namespace Edge.Runtime.Perception;

/// <summary>
/// Frames for benchmarks and wiring tests: the right of three 3.5 m lanes, with dashes, a yellow line, a seam, rough
/// verges and two vehicles, seen from a height of 1.3 m.
/// </summary>
internal sealed class SyntheticRoad(int width, int height)
{
    public const double LaneWidth = 3.5;

    private const double Spacing = 2, Pitch = 0.03;

    private readonly RoadPainter _painter = new(Lens.Pinhole(width, height), CameraMount.UsualHeight, new SeededRandom(1));
    private readonly Vec2[] _points = new Vec2[70];

    private readonly (double Left, Band Band)[] _bands =
    [
        (-9.5, new Band(12, 70, Rough: true)),
        (16, new Band(12, 70, Rough: true)),
        (1.4, new Band(0.04, 55)),
        (-LaneWidth / 2, new Band(0.2, 200)),
        (LaneWidth / 2, new Band(0.12, 200) { Pattern = (3, 12) }),
        (1.5 * LaneWidth, new Band(0.12, 200) { Pattern = (3, 12) }),
        (2.5 * LaneWidth, new Band(0.15, 160, Yellow: true)),
    ];

    /// <summary>The last frame painted, in YUV 4:2:0 without padding.</summary>
    public Picture Picture => _painter.Picture;

    /// <param name="distance">Driven so far, m.</param>
    /// <param name="offset">Of the camera from the lane's centre; m, left positive.</param>
    /// <param name="heading">Of the camera against the lane; rad, left positive.</param>
    /// <param name="curvature">1/m, left positive.</param>
    public void Paint(double distance, double offset = 0, double heading = 0, double curvature = 0)
    {
        _painter.Begin(Pitch, roadTone: 95, night: false);
        var view = Vec2.FromAngle(heading);
        foreach (var (left, band) in _bands)
        {
            for (var i = 0; i < _points.Length; i++)
            {
                _points[i] = At(i * Spacing, left);
            }

            _painter.Paint(_points, distance, Spacing, band);
        }

        _painter.PaintVehicle(At(45, 0), 1.8, 1.5);
        _painter.PaintVehicle(At(22, LaneWidth), 1.8, 1.5);

        Vec2 At(double ahead, double left) => new Vec2(ahead, left - offset + curvature * ahead * ahead / 2).Into(view);
    }
}
