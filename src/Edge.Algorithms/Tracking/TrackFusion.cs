using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Tracking;

/// <summary>
/// Makes one track of each object, whichever sources have it. The radar is ten times more exact than a CAM and cannot be lied
/// to, so its position and motion stay, and the CAM adds what a radar cannot see.
/// </summary>
internal sealed class TrackFusion(int mostSenders) : IStateful
{
    private const double DriftTime = 60; // s: a GNSS error lasts about this long
    private const double MostExplained = 0.9; // an echo wanders over a car's near side

    // For a track whose own id another has inherited. Neighbours are numbered above this.
    private const int FirstSpareId = -2_000_000, SpareIds = 1_000_000;

    private readonly Association _association = new(mostSenders);
    private readonly Past[] _past = new Past[RadarTracks.Capacity + mostSenders];
    private readonly int[] _ids = new int[RadarTracks.Capacity + mostSenders];
    private readonly PositionError[] _errors = new PositionError[mostSenders];
    private readonly int[] _places = new int[mostSenders];
    private int _pastCount, _spares;

    /// <summary>Where in the tracks that sender of the last <see cref="Fuse"/> is.</summary>
    public int PlaceOf(int sender) => _places[sender];

    /// <param name="ownVariance">Of the own GNSS position on each axis, m². All that is heard shares that error.</param>
    /// <param name="turned">The own car's turn since the last call, rad.</param>
    /// <param name="tracks">Has room for all that is seen and heard. What is seen comes first.</param>
    /// <returns>How many tracks there are.</returns>
    public int Fuse(
        ReadOnlySpan<TrackedObject> seen, ReadOnlySpan<TrackedObject> heard, double ownVariance, double turned, double elapsed,
        Span<TrackedObject> tracks)
    {
        var pairs = _association.Pair(heard, seen);
        MeasureErrors(seen, heard, pairs, turned, elapsed);
        var (ownShift, ownExplained) = OwnError(heard, ownVariance);
        seen.CopyTo(tracks);
        var count = seen.Length;
        for (var i = 0; i < heard.Length; i++)
        {
            if (pairs[i] != Association.None)
            {
                _places[i] = pairs[i];
                tracks[pairs[i]] = Merge(seen[pairs[i]], heard[i]);
                continue;
            }

            var shared = new PositionError(ownShift, ownExplained * Math.Min(ownVariance / VarianceOf(heard[i]), MostExplained));
            _places[i] = count;
            tracks[count++] = heard[i] with { Error = _errors[i].Explained > shared.Explained ? _errors[i] : shared };
        }

        Name(tracks[..count]);
        Remember(tracks[..count], heard.Length);
        return count;
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _spares);
        state.Value(ref _pastCount);
        state.Values(_past.AsSpan(0, _pastCount));
    }

    private static double VarianceOf(in TrackedObject heard) => (heard.Covariance.XX + heard.Covariance.YY) / 2;

    private static TrackedObject Merge(in TrackedObject seen, in TrackedObject heard)
    {
        // Doppler shows only the motion along x.
        var crosses = Math.Abs(heard.Velocity.Y) > Math.Abs(heard.Velocity.X);
        return heard with
        {
            Id = seen.Age >= heard.Age ? seen.Id : heard.Id,
            RadarId = seen.RadarId,
            Existence = 1 - (1 - seen.Existence) * (1 - heard.Existence),
            Position = seen.NearSide + (heard.Position - heard.NearSide),
            Covariance = seen.Covariance,
            Velocity = new Vec2(seen.Velocity.X, crosses ? heard.Velocity.Y : seen.Velocity.Y),
            LateralSpeedSigma = seen.LateralSpeedSigma,
            Accel = crosses ? heard.Accel : seen.Accel,
            Age = Math.Max(seen.Age, heard.Age),
            HasMoved = seen.HasMoved || heard.HasMoved,
            IsOncoming = seen.IsOncoming,
        };
    }

    /// <summary>Each sender's error: as the radar sees it, or else as it last did, fading.</summary>
    private void MeasureErrors(
        ReadOnlySpan<TrackedObject> seen, ReadOnlySpan<TrackedObject> heard, ReadOnlySpan<int> pairs, double turned,
        double elapsed)
    {
        var (axis, lasting) = (Vec2.FromAngle(turned), DriftTime / (DriftTime + elapsed));
        for (var i = 0; i < heard.Length; i++)
        {
            var before = Find(0, heard[i].NeighbourId)?.Error ?? default;
            _errors[i] = pairs[i] != Association.None && seen[pairs[i]].IsReal
                ? new PositionError(heard[i].NearSide - seen[pairs[i]].NearSide, MostExplained)
                : new PositionError(before.Shift.Into(axis) * lasting, before.Explained * lasting * lasting);
        }
    }

    /// <summary>What the senders' errors have in common is the own car's.</summary>
    private PositionError OwnError(ReadOnlySpan<TrackedObject> heard, double ownVariance)
    {
        var (sum, information) = (default(Vec2), 1.0);
        for (var i = 0; i < heard.Length; i++)
        {
            // In units of the own variance: what is left of this sender's error once the own is known.
            var noise = Math.Max(VarianceOf(heard[i]) - _errors[i].Explained * ownVariance, 1e-3);
            sum += _errors[i].Shift * (ownVariance / noise);
            information += _errors[i].Explained * ownVariance / noise;
        }

        return new PositionError(sum / information, 1 - 1 / information);
    }

    /// <summary>
    /// A track takes the id that its older source had in the last cycle. Where a pair has parted, the source whose own id it
    /// is keeps it.
    /// </summary>
    private void Name(Span<TrackedObject> tracks)
    {
        var ids = _ids.AsSpan(0, tracks.Length);
        for (var i = 0; i < tracks.Length; i++)
        {
            ids[i] = Inheritance(tracks[i]) is var id && (id == tracks[i].RadarId || id == tracks[i].NeighbourId) ? id : 0;
        }

        for (var i = 0; i < tracks.Length; i++)
        {
            if (ids[i] == 0)
            {
                var inherited = Inheritance(tracks[i]);
                ids[i] = !ids.Contains(inherited) ? inherited
                    : !ids.Contains(tracks[i].Id) ? tracks[i].Id
                    : FirstSpareId - (_spares = (_spares + 1) % SpareIds);
            }

            tracks[i].Id = ids[i];
        }
    }

    private int Inheritance(in TrackedObject track) =>
        (track.Id == track.RadarId ? Find(track.RadarId, 0) : Find(0, track.NeighbourId))?.Id ?? track.Id;

    private Past? Find(int radarId, int neighbourId)
    {
        foreach (ref readonly var past in _past.AsSpan(0, _pastCount))
        {
            if (radarId != 0 ? past.RadarId == radarId : past.NeighbourId == neighbourId)
            {
                return past;
            }
        }

        return null;
    }

    private void Remember(ReadOnlySpan<TrackedObject> tracks, int senders)
    {
        _pastCount = tracks.Length;
        for (var i = 0; i < tracks.Length; i++)
        {
            _past[i] = new Past(tracks[i].Id, tracks[i].RadarId, tracks[i].NeighbourId, default);
        }

        for (var sender = 0; sender < senders; sender++)
        {
            _past[_places[sender]] = _past[_places[sender]] with { Error = _errors[sender] };
        }
    }

    private readonly record struct Past(int Id, int RadarId, int NeighbourId, PositionError Error);
}
