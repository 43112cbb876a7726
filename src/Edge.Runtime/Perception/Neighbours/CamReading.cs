using Edge.Algorithms;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;
using Edge.Drivers.V2x;

namespace Edge.Runtime.Perception;

/// <summary>Turns a CAM's fields into the box's units and frames, and judges whether they can be true.</summary>
internal static class CamReading
{
    /// <summary>No road vehicle brakes or accelerates harder, m/s².</summary>
    public const double MostAccel = 13;

    private const double MostSpeed = 85, MostWalkingSpeed = 12, MostLateralAccel = 20, WalkingPace = 1;

    /// <summary>No sender's claim is believed below this, m.</summary>
    private const double LeastSigma = 0.2;

    /// <summary>A standing sender may leave its heading out.</summary>
    public static bool IsComplete(in Cam cam) =>
        cam is { LatDeg: not null, LonDeg: not null, Speed: not null }
            && (cam.HeadingDeg is not null || cam.Speed < WalkingPace);

    public static bool IsPossible(in Cam cam) =>
        cam.Speed <= (cam.StationType == StationType.Pedestrian ? MostWalkingSpeed : MostSpeed)
        && Math.Abs(cam.Accel ?? 0) <= MostAccel
        && Math.Abs(cam.YawRateDeg ?? 0) * Portable.RadiansPerDegree * cam.Speed <= MostLateralAccel;

    /// <summary>What a complete CAM leaves out is taken from <paramref name="before"/>, or is typical of its class.</summary>
    public static Neighbour ToNeighbour(in Cam cam, in Neighbour before, double assumedSigma)
    {
        var (kind, length, width) = cam.StationType switch
        {
            StationType.Pedestrian => (RoadUser.Pedestrian, 0.5, 0.5),
            StationType.Cyclist => (RoadUser.Bicycle, 1.8, 0.6),
            StationType.Moped or StationType.Motorcycle => (RoadUser.Motorcycle, 2.2, 0.8),
            StationType.Bus or StationType.HeavyTruck or StationType.Trailer or StationType.Tram => (RoadUser.Lorry, 12, 2.5),
            _ => (RoadUser.Car, 4.5, 1.8),
        };
        return before with
        {
            Station = cam.Station,
            Class = kind,
            Front = new GeoPoint(cam.LatDeg.GetValueOrDefault(), cam.LonDeg.GetValueOrDefault()),
            Covariance = cam.Confidence is { } ellipse
                ? CovarianceOf(ellipse)
                : Covariance2.FromSigmas(assumedSigma, assumedSigma),
            Yaw = cam.HeadingDeg is { } heading ? LocalFrame.YawOf(heading) : before.Yaw,
            Speed = cam.Speed ?? 0,
            Accel = cam.Accel ?? 0,
            YawRate = (cam.YawRateDeg ?? 0) * Portable.RadiansPerDegree,
            Length = cam.Length ?? length,
            Width = cam.Width ?? width,
            Indicator = cam.Lights is { } lights ? IndicatorOf(lights) : before.Indicator,
            HasMoved = before.HasMoved || cam.Speed >= WalkingPace,
            Silence = 0,
        };
    }

    /// <summary>The CAM that describes a car. Its lights are left to <see cref="CamTrigger"/>.</summary>
    public static Cam ToCam(in Neighbour car, double utc) => new()
    {
        Station = car.Station,
        StationType = StationType.PassengerCar,
        Stamp = ItsTime.Stamp(utc),
        LatDeg = car.Front.LatDeg,
        LonDeg = car.Front.LonDeg,
        Confidence = EllipseOf(car.Covariance),
        HeadingDeg = LocalFrame.HeadingDegOf(car.Yaw),
        Speed = car.Speed,
        Accel = car.Accel,
        YawRateDeg = car.YawRate / Portable.RadiansPerDegree,
        Length = car.Length,
        Width = car.Width,
        Lights = car.Indicator switch
        {
            Side.Left => ExteriorLights.LeftIndicator,
            Side.Right => ExteriorLights.RightIndicator,
            _ => ExteriorLights.None,
        },
    };

    // Both at once are the hazard lights.
    private static Side IndicatorOf(ExteriorLights lights) =>
        (Side)(((lights & ExteriorLights.LeftIndicator) != 0 ? 1 : 0) - ((lights & ExteriorLights.RightIndicator) != 0 ? 1 : 0));

    private static Covariance2 CovarianceOf(ConfidenceEllipse ellipse) => Covariance2
        .FromSigmas(
            Math.Max(ellipse.SemiMajor / ConfidenceEllipse.Sigmas, LeastSigma),
            Math.Max(ellipse.SemiMinor / ConfidenceEllipse.Sigmas, LeastSigma))
        .OutOf(Vec2.FromAngle(LocalFrame.YawOf(ellipse.HeadingDeg)));

    private static ConfidenceEllipse EllipseOf(Covariance2 covariance)
    {
        var majorYaw = 0.5 * Portable.Atan2(2 * covariance.XY, covariance.XX - covariance.YY);
        var axes = covariance.Into(Vec2.FromAngle(majorYaw));
        return new ConfidenceEllipse(
            ConfidenceEllipse.Sigmas * Math.Sqrt(axes.XX),
            ConfidenceEllipse.Sigmas * Math.Sqrt(Math.Max(axes.YY, 0)),
            LocalFrame.HeadingDegOf(majorYaw));
    }
}
