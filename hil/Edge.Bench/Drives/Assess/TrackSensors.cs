using Edge.Algorithms.Manoeuvres;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Roads;
using Edge.Algorithms.Tracking;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Bench.Assess;

/// <summary>What a track's samples say of the own car, its lane and its lead.</summary>
internal sealed class TrackSensors
{
    /// <summary>As in the box, a second without a measurement makes it stale.</summary>
    public const double Stale = 1.05;

    // A gap or a speed that steps further than this belongs to another lead; m and m/s.
    private const double GapStep = 3, SpeedStep = 2.5;

    private const double CarLength = 4.5, CarWidth = 1.8;
    private const double KnownFor = 1; // s: a radar would have had a new lead before it became one

    private TrackSample _sample = new(double.NegativeInfinity, null), _next;
    private SpeedTrend _own, _lead;
    private double? _leadSpeed;
    private double _leadSince;
    private int _leadId = 1;

    /// <summary>Seconds since the newest sample.</summary>
    public double Age { get; set; }

    public Ego Ego => new()
    {
        HasSpeed = _sample.Speed is not null,
        Speed = Speed,
        Accel = _own.Accel,
        HasYawRate = _sample.Curvature is not null,
        YawRate = _sample.Curvature * Math.Max(Speed, 1) ?? 0,
        Curvature = _sample.Curvature ?? 0,
    };

    public Lane? Lane => _sample.LaneOffset is { } offset
        ? new Lane(offset + LaneStep, 0, _sample.LaneCurvature ?? 0, LaneWidth, 1) { LateralSpeed = double.NaN }
        : null;

    private double Speed => Math.Max(0, _sample.Speed ?? 0);

    private double LaneWidth => _sample.LaneWidth ?? Signals.UsualLaneWidth;

    /// <summary>Part of the way to the next sample, since a held one looks like a car that stops moving over.</summary>
    private double LaneStep => _next.T - _sample.T is > 0 and <= Stale and var interval
        ? Math.IEEERemainder(_next.LaneOffset - _sample.LaneOffset ?? 0, LaneWidth) * Age / interval
        : 0;

    public void Take(in TrackSample sample, in TrackSample next)
    {
        _next = next;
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
        _leadSince = sameLead ? _leadSince : sample.T;
        Follow(ref _lead, _leadSpeed, elapsed, sameLead);
        _sample = sample;
    }

    /// <summary>The lead, as a radar track on the own line that is surely a vehicle.</summary>
    public void See(BoundedList<TrackedObject> seen)
    {
        seen.Count = 0;
        if (_sample is not { Gap: { } gap, Speed: not null } || _leadSpeed is not { } leadSpeed)
        {
            return;
        }

        var line = new Arc(default, 0, Lane?.Curvature ?? Ego.Curvature);
        var (rear, heading) = line.PoseAt(Math.Max(0, gap - (Speed - leadSpeed) * Age), 0);
        seen.TryAdd(new TrackedObject
        {
            Id = _leadId,
            RadarId = _leadId,
            Existence = 1,
            Position = rear + new Vec2(CarLength / 2, 0),
            Covariance = Covariance2.FromSigmas(0.3, 0.3),
            Velocity = Vec2.FromAngle(heading) * leadSpeed,
            Heading = heading,
            Accel = _lead.Accel,
            MeanAccel = _lead.MeanAccel,
            Length = CarLength,
            Width = CarWidth,
            Age = KnownFor + _sample.T + Age - _leadSince,
            HasMoved = true,
        });
    }

    private static void Follow(ref SpeedTrend filter, double? speed, double elapsed, bool continues)
    {
        if (continues && speed is { } measured)
        {
            filter.Predict(elapsed);
            filter.Update(measured);
        }
        else
        {
            filter = new SpeedTrend(speed ?? 0);
        }
    }
}
