using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;

namespace Edge.Bench.Sumo;

/// <summary>The projection in which netconvert lays out a map, on WGS 84.</summary>
internal readonly record struct UtmZone(int Number, bool IsSouth)
{
    private const double EquatorRadius = 6378137; // m
    private const double E2 = 6.69437999014e-3; // the eccentricity, squared
    private const double CentralScale = 0.9996;
    private const double FalseEasting = 500_000; // m
    private const double SouthernFalseNorthing = 10_000_000; // m

    /// <summary>From PROJ's words, as in "+proj=utm +zone=33 +ellps=WGS84"; null for any other projection.</summary>
    public static UtmZone? Parse(string projection)
    {
        var words = projection.Split(' ');
        var zone = words.FirstOrDefault(word => word.StartsWith("+zone="))?["+zone=".Length..];
        return words.Contains("+proj=utm") && int.TryParse(zone, out var number) && number is >= 1 and <= 60
            ? new UtmZone(number, words.Contains("+south"))
            : null;
    }

    /// <summary>Snyder's series for the inverse transverse Mercator projection, good to a millimetre within the zone.</summary>
    public GeoPoint ToGeo(Vec2 eastNorth)
    {
        const double SecondE2 = E2 / (1 - E2);
        var foot = FootpointLatitude((eastNorth.Y - (IsSouth ? SouthernFalseNorthing : 0)) / CentralScale);
        var (sin, cos) = Portable.SinCos(foot);
        var flattening = 1 - E2 * sin * sin;
        var t = sin * sin / (cos * cos);
        var c = SecondE2 * cos * cos;
        var d = (eastNorth.X - FalseEasting) * Math.Sqrt(flattening) / (EquatorRadius * CentralScale);
        var d2 = d * d;
        var north = d2 / 2 - (5 + 3 * t + 10 * c - 4 * c * c - 9 * SecondE2) * d2 * d2 / 24
            + (61 + 90 * t + 298 * c + 45 * t * t - 252 * SecondE2 - 3 * c * c) * d2 * d2 * d2 / 720;
        var east = d - (1 + 2 * t + c) * d * d2 / 6
            + (5 - 2 * c + 28 * t - 3 * c * c + 8 * SecondE2 + 24 * t * t) * d * d2 * d2 / 120;
        return new GeoPoint(
            (foot - sin / cos * flattening / (1 - E2) * north) / Portable.RadiansPerDegree,
            6 * Number - 183 + east / cos / Portable.RadiansPerDegree);
    }

    /// <summary>The latitude that lies this far along a meridian from the equator, rad.</summary>
    private static double FootpointLatitude(double arc)
    {
        var rectified = arc / (EquatorRadius * (1 - E2 / 4 - 3 * E2 * E2 / 64 - 5 * E2 * E2 * E2 / 256));
        var n = (1 - Math.Sqrt(1 - E2)) / (1 + Math.Sqrt(1 - E2));
        return rectified
            + (3 * n / 2 - 27 * n * n * n / 32) * Portable.Sin(2 * rectified)
            + (21 * n * n / 16 - 55 * n * n * n * n / 32) * Portable.Sin(4 * rectified)
            + 151 * n * n * n / 96 * Portable.Sin(6 * rectified)
            + 1097 * n * n * n * n / 512 * Portable.Sin(8 * rectified);
    }
}
