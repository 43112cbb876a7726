using Edge.Algorithms.Lanes;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Reachability;
using Edge.Algorithms.Tracking;

namespace Edge.Algorithms.Roads;

/// <summary>What each source says of the road ahead, and how far it is believed.</summary>
internal sealed class RoadEvidence : IStateful
{
    // The most by which one piece of evidence can favour a road. One vehicle alone may be changing lanes, and one post may be
    // no part of a row, so it takes two of either to show a bend.
    private const double PaintOdds = 500;
    private const double MapOdds = 20;
    private const double TrailOdds = 10;
    private const double OncomingOdds = 100; // oncoming traffic seldom changes lanes
    private const double VergeOdds = 800;

    private const double PaintSigma = 0.006; // m for each m ahead
    private const double MapSigma = 0.005; // m for each m ahead, beside the map's own
    private const double Wavering = 0.3; // m: drivers weave, and rows are not straight

    private const double DensestRow = 8; // m from one thing to the next
    private const double Lookahead = 4; // s: further on, the road will have changed again
    private const double KnownAhead = 1.2; // s: this near, the present arc holds
    private const double SlowestRoad = 8; // m/s: no road is built for less, so its bends are judged at this speed
    private const double NearPaint = 15; // m: where the camera's fit is surest
    private const double Parallel = 0.5; // the sine of the angle within which a vehicle may be on the own road

    private const int MapPoints = 5, MostTrails = 8;

    private readonly BendBank _bank = new();
    private Verges _verges = new();
    private Arc _arc;
    private double _speed;

    /// <summary>How far ahead the map is read, m.</summary>
    public double Reach => Lookahead * _speed;

    /// <param name="elapsed">Since the last estimate, s.</param>
    public void Begin(in Arc arc, double speed, double elapsed)
    {
        _arc = arc;
        _speed = Math.Max(speed, SlowestRoad);
        _bank.Begin(arc, _speed);
        _verges.Drive(speed * elapsed);
    }

    /// <param name="curvature">Of the camera's lane, from which the arc starts.</param>
    public void SeePaint(double curvature, in FarPaint far)
    {
        var axis = Vec2.FromAngle(_arc.Heading);
        if (far.Place.X < NearPaint)
        {
            var bow = curvature * NearPaint * NearPaint / 2;
            var near = _arc.Origin + new Vec2(NearPaint, bow).OutOf(axis);
            _bank.LiesAt(near, [0], PaintSigma * NearPaint + Math.Abs(bow), PaintOdds);
            return;
        }

        // The place says how much the road has bent, and the direction there how late it began to.
        var end = _arc.Origin + far.Place.OutOf(axis);
        var lastStretch = (new Vec2(1, far.Slope) * (far.Place.X / 4)).OutOf(axis);
        _bank.LiesAt(end, [0], PaintSigma * far.Place.X, PaintOdds);
        _bank.RunsAlong(end - lastStretch, end, PaintSigma * far.Place.X, Math.Sqrt(PaintOdds));
    }

    /// <summary>Only the shape of the route counts, so an error of the own position across the road drops out.</summary>
    /// <param name="route">From abreast of the own front, for <see cref="Reach"/>.</param>
    public void ReadMap(SampledPath route, ReadOnlySpan<HorizonLane> lanes, double sigma)
    {
        for (var point = 1; point <= MapPoints; point++)
        {
            var along = Reach * point / MapPoints;
            var taken = 1.0;
            foreach (var lane in lanes)
            {
                taken = lane.Start <= along ? lane.Probability : taken;
            }

            _bank.RunsAlong(route.At(0), route.At(along), sigma + MapSigma * along, MapOdds * taken * taken);
        }
    }

    /// <param name="tracks">The radar's own. CAMs must not move the road, since they may be forged.</param>
    public void SeeTracks(ReadOnlySpan<TrackedObject> tracks)
    {
        foreach (ref readonly var track in tracks)
        {
            if (track.IsReal && track.MayBeRoadside && track.NearSide.X < KnownAhead * _speed)
            {
                _verges.Pass(_arc.Locate(track.NearSide));
            }
        }

        var verges = _verges.Offsets(stackalloc double[2]);
        var trails = 0;
        foreach (ref readonly var track in tracks)
        {
            if (!track.IsReal)
            {
                continue;
            }

            if (track.MayBeRoadside && !verges.IsEmpty)
            {
                // The nearer a thing is to the last of a row, the likelier it is the next.
                var odds = VergeOdds / Math.Max(track.NearSide.X - _verges.LastAlong, DensestRow);
                _bank.LiesAt(track.NearSide, verges, SigmaOf(track), odds);
            }
            else if (trails < MostTrails && ShowsRoad(track))
            {
                trails++;
                var odds = track.IsOncoming ? OncomingOdds : TrailOdds;
                _bank.RunsAlong(track.NearSide + track.Trail, track.NearSide, SigmaOf(track), odds);
            }
        }
    }

    public RoadLine Finish() => _bank.Finish();

    public void Transfer(StateTransfer state) => state.Value(ref _verges);

    private static double SigmaOf(in TrackedObject track) => Math.Sqrt(Wavering * Wavering + track.Covariance.YY);

    private bool ShowsRoad(in TrackedObject track)
    {
        if (track.Trail == default || (track.Position + track.Trail).X < -KnownAhead * _speed)
        {
            return false;
        }

        var place = _arc.Locate(track.Position);
        var isNearRoad = Math.Abs(place.Offset) < Parallel * place.Along && place.Along < 2 * Reach;
        return isNearRoad && Math.Abs(Vec2.FromAngle(place.Heading).Cross(track.Trail.Unit)) < Parallel;
    }
}
