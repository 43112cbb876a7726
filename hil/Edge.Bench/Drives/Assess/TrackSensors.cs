using Edge.Algorithms.Manoeuvres;
using Edge.Algorithms.Tracking;
using Edge.Runtime.Beliefs;

namespace Edge.Bench.Assess;

/// <summary>
/// Stands in for the box's sensors and filters: it tells the world what a track's samples say, never looking ahead.
/// </summary>
internal sealed class TrackSensors
{
    /// <summary>As in the box, a second without a measurement makes it stale.</summary>
    public const double Stale = 1.05;

    // The radar tracker's figures: m/s, and m/s³.
    private const double SpeedNoise = 0.15, Jerk = 1.2;

    // A gap or a speed that steps further than this belongs to another lead; m and m/s.
    private const double GapStep = 3, SpeedStep = 2.5;

    private TrackSample _sample = new(double.NegativeInfinity, null);
    private RateFilter _own, _lead;
    private double? _leadSpeed;
    private int _leadId;

    public void Take(in TrackSample sample)
    {
        var (elapsed, last) = (sample.T - _sample.T, _sample);
        var continues = elapsed <= Stale;
        Follow(ref _own, sample.Speed, elapsed, continues && last.Speed is not null);

        var leadSpeed = sample.LeadSpeed ?? (continues ? sample.Speed + (sample.Gap - last.Gap) / elapsed : null);
        var sameLead = continues && sample.LeadId == last.LeadId
            && Math.Abs(sample.Gap - last.Gap - (_leadSpeed - last.Speed) * elapsed ?? double.NaN) < GapStep + 2 * elapsed
            && Math.Abs(leadSpeed - _leadSpeed ?? double.NaN) < SpeedStep + 8 * elapsed;

        // A speed that comes from the gap's change means nothing at a change of lead.
        _leadSpeed = sameLead || sample.LeadSpeed is not null || _leadSpeed is null ? leadSpeed : null;
        _leadId += sameLead ? 0 : 1;
        Follow(ref _lead, _leadSpeed, elapsed, sameLead);
        _sample = sample;
    }

    /// <param name="age">Seconds since the newest sample.</param>
    public void Tell(World world, double age)
    {
        var speed = Math.Max(0, _sample.Speed ?? 0);
        world.Ego = new Ego
        {
            HasSpeed = _sample.Speed is not null,
            Speed = speed,
            Accel = _own.Rate,
            HasYawRate = _sample.Curvature is not null,
            YawRate = _sample.Curvature * Math.Max(speed, 1) ?? 0,
            Curvature = _sample.Curvature ?? 0,
        };
        world.Lane = _sample.LaneOffset is { } offset
            ? new Lane(offset, 0, _sample.LaneCurvature ?? 0, _sample.LaneWidth ?? Signals.UsualLaneWidth, 1)
            {
                LateralSpeed = double.NaN,
            }
            : null;
        world.Lead = _sample is { Gap: { } gap, Speed: not null } && _leadSpeed is { } leadSpeed
            ? new Lead(_leadId, Math.Max(0, gap - (speed - leadSpeed) * age), leadSpeed, _lead.Rate, speed - leadSpeed, Offset: 0)
            : null;
    }

    private static void Follow(ref RateFilter filter, double? speed, double elapsed, bool continues)
    {
        if (continues && speed is { } measured)
        {
            filter.Predict(elapsed, Jerk);
            filter.Update(measured, SpeedNoise);
        }
        else
        {
            filter = new RateFilter(speed ?? 0, SpeedNoise, rateSigma: 0.7);
        }
    }
}
