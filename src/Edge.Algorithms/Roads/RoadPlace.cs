using Edge.Algorithms.Collision;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;

namespace Edge.Algorithms.Roads;

/// <summary>Where a track is on the road.</summary>
/// <param name="Point">Of its centre, less what is known of its GNSS error.</param>
/// <param name="Sigma">Of its offset, from its own error and the road's; m.</param>
/// <param name="Velocity">Along the road as x, and across it to the left as y.</param>
/// <param name="Way">1 where it follows the road the own way, −1 against it, and 0 where it crosses or turns off.</param>
/// <param name="Sideways">How it is expected to move across the road.</param>
internal readonly record struct RoadPlace(RoadPoint Point, double Sigma, Vec2 Velocity, int Way, SidewaysMove Sideways)
{
    private const double SameRoad = 0.25; // rad: whoever points within this angle of the road follows it
    private const double TurningOff = 0.02; // 1/m: unless its own curvature differs from the road's by this
    private const double DriftTime = 4; // s: a drift across the road dies away, and ends after a lane at most

    // Seconds ahead no lane is more likely than not, yet at speed a warning cannot wait. So what lies on the line counts.
    private const double MostSigma = 1.8; // m: half a lane

    // A lead that seems to leave may only be following a bend, so it counts as gone only if it will be this soon.
    private const double LeavingTime = 0.7; // s

    public LaneOdds Lanes { get; init; }

    /// <summary>Without its lanes.</summary>
    public static RoadPlace Of(in TrackedObject track, in RoadLine line)
    {
        // A radar measures the near side and only guesses the centre, which in a bend does not lie straight behind it.
        var isRadarOnly = track.Sources == ObjectSources.Radar;
        var point = line.Locate(isRadarOnly ? track.NearSide : track.Position - track.Error.Shift);
        point = point with { Along = point.Along + (isRadarOnly ? track.Length / 2 : 0) };

        var direction = Vec2.FromAngle(point.Heading);
        var variance = track.Covariance.Along(direction.Left) * (1 - track.Error.Explained) + point.Sigma * point.Sigma;
        var velocity = track.Velocity.Into(direction);
        var drift = track.HasMoved ? DriftOf(track, point, velocity) : 0;
        var sideways = new SidewaysMove(drift * DriftTime / 2, drift, DriftTime);
        return new RoadPlace(point, Math.Sqrt(variance), velocity, WayOf(track, point, line.Arc.Curvature), sideways);
    }

    /// <summary>The probability that after a time its middle is within reach of an offset.</summary>
    public double Within(double reach, double offset, double time) =>
        Math.Max(WithinAt(reach, offset, time), WithinAt(reach, offset, Math.Min(time, LeavingTime)));

    /// <summary>Most vehicles keep their lane, so a speed across it counts as far as it stands out from its error.</summary>
    private static double DriftOf(in TrackedObject track, in RoadPoint point, Vec2 velocity)
    {
        var roadHeadingSigma = 2 * point.Sigma / Math.Max(point.Along, 1);
        var noise = new Vec2(track.LateralSpeedSigma, roadHeadingSigma * velocity.X).LengthSquared;
        var signal = velocity.Y * velocity.Y;
        return velocity.Y * signal / (signal + noise + 1e-9);
    }

    private static int WayOf(in TrackedObject track, in RoadPoint point, double roadCurvature)
    {
        var speed = track.Velocity.Length;
        var stands = speed < TrackedObject.Standing;
        var isHeard = track.IsFrom(ObjectSources.V2x);
        if (stands && !isHeard)
        {
            return 1;
        }

        var slant = Math.Abs(Portable.WrapAngle(track.Heading - point.Heading));
        var way = slant < SameRoad ? 1 : slant > Math.PI - SameRoad ? -1 : 0;
        var turnsOff = isHeard && !stands && Math.Abs(way * track.YawRate / speed - roadCurvature) > TurningOff;
        return turnsOff ? 0 : way;
    }

    private double WithinAt(double reach, double offset, double time)
    {
        var apart = Point.Offset + Sideways.At(time).Shift - offset;
        var sigma = Math.Min(Sigma, MostSigma);
        return Normal.Cdf((reach - apart) / sigma) - Normal.Cdf((-reach - apart) / sigma);
    }
}
