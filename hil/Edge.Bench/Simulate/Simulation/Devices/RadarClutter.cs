using Edge.Algorithms.Numerics;

namespace Edge.Bench.Simulation;

/// <summary>The points of the scenery that reflect towards a radar, in its frame.</summary>
internal sealed class RadarClutter(Scenery scenery)
{
    private const double ParkedCarRange = 100; // m
    private const double PostRange = 70; // m, for rails too
    private const int BrightJointEvery = 3; // beams of a rail
    private const double SlidingBearing = 0.2; // tangent of the angle, to each side, at which a rail shines back
    private const long SlidingLeft = -1;
    private const long SlidingRight = -2;

    private readonly List<Fixture> _near = [];
    private readonly List<Reflector> _reflectors = [];

    /// <summary>Valid until the next call.</summary>
    public List<Reflector> SeenFrom(Vec2 radar, Vec2 boresight)
    {
        _reflectors.Clear();
        scenery.FixturesWithin(0.6 * ParkedCarRange, radar + boresight * (0.4 * ParkedCarRange), _near);
        foreach (var (id, kind, outline) in _near)
        {
            var centre = (outline.Centre - radar).Into(boresight);
            var isBrightSpot = kind == FixtureKind.Post || (kind == FixtureKind.Rail && id % BrightJointEvery == 0);
            if (kind == FixtureKind.ParkedCar && centre.X > 0)
            {
                var face = (RadarView.NearFace(outline, boresight) - radar).Into(boresight);
                _reflectors.Add(new Reflector(id, face, outline.Reach(boresight.Left)));
            }
            else if (isBrightSpot && centre.X is > 0 and < PostRange)
            {
                _reflectors.Add(new Reflector(id, centre, HalfWidth: 0));
            }
        }

        AddSliding(SlidingLeft, new Vec2(1, SlidingBearing).Unit, radar, boresight);
        AddSliding(SlidingRight, new Vec2(1, -SlidingBearing).Unit, radar, boresight);
        return _reflectors;
    }

    /// <summary>A rail looks the same all along, so its echo stays where the beam meets it, and travels with the car.</summary>
    private void AddSliding(long source, Vec2 bearing, Vec2 radar, Vec2 boresight)
    {
        var ray = bearing.OutOf(boresight);
        var nearest = PostRange;
        foreach (var (_, kind, beam) in _near)
        {
            var slant = ray.Cross(beam.Direction);
            var toBeam = beam.Centre - radar;
            var isHit = kind == FixtureKind.Rail && Math.Abs(toBeam.Cross(ray)) < Math.Abs(slant) * beam.Length / 2;
            if (isHit && toBeam.Cross(beam.Direction) / slant is > 0 and var range)
            {
                nearest = Math.Min(nearest, range);
            }
        }

        if (nearest < PostRange)
        {
            _reflectors.Add(new Reflector(source, bearing * nearest, HalfWidth: 0));
        }
    }

    /// <param name="HalfWidth">Of what it hides behind it, m.</param>
    internal readonly record struct Reflector(long Source, Vec2 Point, double HalfWidth);
}
