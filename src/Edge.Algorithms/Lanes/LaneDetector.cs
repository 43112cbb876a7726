using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Lanes;

/// <summary>
/// Finds the own lane in a camera's frames: stripes in rows, strokes from stripes, the road's shape from strokes, and the
/// own lane among the road's lines. It needs no calibration, and allocates nothing. For one thread.
/// </summary>
/// <param name="height">Of the camera above the road, m; within a quarter will do.</param>
internal sealed class LaneDetector(Lens lens, double height)
{
    private const int MostFramesCoasting = 8, FramesASearch = 4;
    private const double LeastSight = 15; // camera heights
    private const double MostStray = 0.4; // camera heights
    private const double HorizonReach = 0.13, ColumnReach = 0.3, TrackedColumnReach = 0.06, UsualCurvature = 1 / 600.0;

    private readonly StrokeTracer _tracer = new();
    private readonly RoadSearch _search = new();
    private OwnLane _last;
    private double? _horizon;
    private int _framesLost = -1, _framesShortSighted;

    public Lens Lens => lens;

    /// <summary>Where the horizon is sought, in picture heights. With their reach they cover 0.04 to 0.75.</summary>
    private static ReadOnlySpan<double> Horizons => [0.47, 0.32, 0.62, 0.17];

    private double UsualBend => lens.Focal.X * lens.Focal.X * height * UsualCurvature / 2;

    /// <summary>Starts from the pitch that an earlier drive found; rad, down positive.</summary>
    public void Expect(double pitch) =>
        (_horizon, _framesLost) = (lens.Centre.Y - lens.Focal.X * Portable.Tan(pitch), MostFramesCoasting);

    /// <summary>The lane in a picture of which nothing is known. It costs up to five frames of <see cref="Follow"/>.</summary>
    public OwnLane Find(in Picture picture)
    {
        var (best, bestScore) = (default(RoadShape), -1.0);
        foreach (var share in Horizons)
        {
            var road = Look(picture, Anywhere(share * lens.Height), afresh: true);
            (best, bestScore) = road.Score > bestScore ? (road.Shape, road.Score) : (best, bestScore);
        }

        // Once more, with the filter's sizes right for the horizon that was found.
        return Choose(Look(picture, Anywhere(best.Horizon), afresh: true), default);
    }

    /// <summary>The lane in the next frame of a drive. After the first, every frame is scanned once.</summary>
    public OwnLane Follow(in Picture picture)
    {
        var coasting = _last.HasAny && _framesLost < MostFramesCoasting;
        var sweeping = !coasting && (_horizon is null || _framesLost % 2 == 1);

        // A lost lane is sought mainly near the car, to where driving soon brings any paint.
        var lane = _framesLost < 0 ? Find(picture)
            : coasting ? Choose(Track(picture), _last)
            : Choose(Look(picture, Prior(coasting, sweeping), afresh: true, sparse: true), default);

        // Away from a known horizon, one line alone is too easily something else.
        lane = sweeping && _horizon is not null && !lane.HasBoth ? default : lane;
        if (lane.HasBoth)
        {
            _horizon = sweeping || _horizon is not { } known ? lane.Shape.Horizon : known + 0.05 * (lane.Shape.Horizon - known);
        }

        (_last, _framesLost) = lane.HasAny
            ? (lane, 0)
            : (_last, _framesLost == int.MaxValue ? MostFramesCoasting : _framesLost + 1);
        return lane;
    }

    /// <summary>
    /// The fit can settle on the paint next to the car, with far too little of a tight bend. So while it explains no paint
    /// further on, other bends are tried now and then.
    /// </summary>
    private RoadFit Track(in Picture picture)
    {
        var prior = Prior(coasting: true, sweeping: false);
        var (far, fitted) = (_last.Far.Place, -_last.Shape.Bend * Portable.Square(_last.Far.Place.X / lens.Focal.X));
        var isShortSighted = far.X < LeastSight || Math.Abs(far.Y - fitted) > MostStray;
        _framesShortSighted = isShortSighted ? (_framesShortSighted + 1) % FramesASearch : 0;
        var wider = prior.Sigma with { Column = 3 * prior.Sigma.Column, Bend = 3 * prior.Sigma.Bend };
        var searches = _framesShortSighted == 1;
        return Look(picture, searches ? prior with { Sigma = wider } : prior, afresh: searches);
    }

    private OwnLane Choose(RoadFit road, in OwnLane before)
    {
        var lane = OwnLane.Choose(road, height, before);
        return lane with { Far = FarLane.Of(_tracer.Strokes, lane, lens) };
    }

    private RoadPrior Prior(bool coasting, bool sweeping)
    {
        if (sweeping)
        {
            return Anywhere(Horizons[_framesLost / 2 % Horizons.Length] * lens.Height);
        }

        var wide = Anywhere(_horizon ?? _last.Shape.Horizon);
        var sigma = wide.Sigma with { Horizon = _horizon is null ? wide.Sigma.Horizon : 0.008 * lens.Focal.X };
        return coasting
            ? new(
                _last.Shape with { Horizon = wide.Mean.Horizon, Bend = 0.9 * _last.Shape.Bend },
                sigma with { Column = 0.02 * lens.Focal.X, Bend = UsualBend / 2 })
            : wide with { Sigma = sigma };
    }

    private RoadPrior Anywhere(double horizon) =>
        new(new RoadShape(horizon, lens.Centre.X, 0), new RoadShape(0.15 * lens.Height, 0.12 * lens.Width, UsualBend));

    /// <param name="afresh">False where the frame before has told where the road is.</param>
    private RoadFit Look(in Picture picture, in RoadPrior prior, bool afresh, bool sparse = false)
    {
        var strokes = afresh
            ? _tracer.Run(picture, lens, prior.Mean, ColumnReach * lens.Width, sideways: 6.5 / height, sparse)
            : _tracer.Run(picture, lens, prior.Mean, TrackedColumnReach * lens.Width, sideways: 4.5 / height);
        return _search.Run(strokes, prior, (HorizonReach * lens.Height, ColumnReach * lens.Width), anyBend: afresh);
    }
}
