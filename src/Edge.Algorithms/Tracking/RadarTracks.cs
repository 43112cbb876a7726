using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Tracking;

/// <summary>
/// Matches echoes to tracks by place and speed, and not by the radar's slot. So a car that fills two slots or changes its
/// slot stays one object, and a damaged frame never disturbs a track.
/// </summary>
/// <param name="mount">Of the radar, in the vehicle frame.</param>
internal sealed class RadarTracks(Vec2 mount) : IStateful
{
    public const int Capacity = 64;

    // How long a track outlasts its last echo.
    private const double ConfirmedLife = 0.45; // s
    private const double TentativeLife = 0.16; // s

    // An echo this near to where a car was lost may be that car again.
    private const double LostReach = 3; // m
    private const double LostLife = 2; // s

    private readonly RadarTrack[] _tracks = new RadarTrack[Capacity];
    private RadarAlignment _alignment = new();
    private int _count, _lastId;

    // Of the last car that was lost straight ahead, as a point of the ground; and since when the tracks have run.
    private Vec2 _lost;
    private double _lostAt = double.NegativeInfinity, _runningFor;

    public RadarAlignment Alignment => _alignment;

    /// <summary>The oldest first.</summary>
    public Span<RadarTrack> All => _tracks.AsSpan(0, _count);

    public void Clear()
    {
        _count = 0;
        _runningFor = 0;
    }

    /// <returns>How many echoes found no room.</returns>
    public int Update(ReadOnlySpan<Echo> echoes, in OwnMotion own, double now, double elapsed)
    {
        foreach (ref var track in All)
        {
            track.Predict(elapsed, own);
        }

        _lost = own.Carry(_lost, elapsed);
        _runningFor = elapsed > ConfirmedLife ? 0 : _runningFor + elapsed;
        Prune(now);

        var dropped = 0;
        var aimBefore = _alignment.Aim;
        var aim = Vec2.FromAngle(aimBefore);
        foreach (ref readonly var echo in echoes)
        {
            dropped += TryTake(echo with { Position = mount + (echo.Position - mount).OutOf(aim) }, own, now) ? 0 : 1;
        }

        // Otherwise the next echoes would show the correction as a slip, and ask for more of it.
        foreach (ref var track in _alignment.Aim == aimBefore ? [] : All)
        {
            track.Turn(_alignment.Aim - aimBefore, mount.X);
        }

        return dropped;
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _alignment);
        state.Value(ref _lost);
        state.Value(ref _lostAt);
        state.Value(ref _runningFor);
        state.Value(ref _count);
        state.Value(ref _lastId);
        state.Values(All);
    }

    private bool TryTake(in Echo echo, in OwnMotion own, double now)
    {
        var (best, least) = (-1, 1.0);
        for (var i = 0; i < _count; i++)
        {
            if (_tracks[i].Mismatch(echo, own, now) is var mismatch && mismatch < least)
            {
                (best, least) = (i, mismatch);
            }
        }

        if (best >= 0)
        {
            if (_tracks[best].Update(echo, own, now) is { } landmark)
            {
                _alignment.Learn(landmark, own);
            }

            return true;
        }

        if (_count == Capacity)
        {
            return false;
        }

        var wasLostHere = now - _lostAt < LostLife && (echo.Position - _lost).Length < LostReach;
        var isUncovered = wasLostHere || _runningFor < ConfirmedLife;
        foreach (ref readonly var track in All)
        {
            isUncovered |= track.Screens(echo.Position);
        }

        _lastId = _lastId % int.MaxValue + 1;
        _tracks[_count++] = new RadarTrack(_lastId, echo, own, now, isUncovered);
        return true;
    }

    // Of two tracks that have met, the older one is kept.
    private void Prune(double now)
    {
        var kept = 0;
        for (var i = 0; i < _count; i++)
        {
            ref readonly var track = ref _tracks[i];
            var wanted = now - track.LastSeen <= (track.IsConfirmed ? ConfirmedLife : TentativeLife);
            if (!wanted && track.IsLikeACar && Math.Abs(track.Face.Y) < LostReach)
            {
                _lost = track.Face;
                _lostAt = now;
            }

            for (var older = 0; wanted && older < kept; older++)
            {
                wanted = !_tracks[older].Duplicates(track);
            }

            if (wanted)
            {
                _tracks[kept++] = track;
            }
        }

        _count = kept;
    }
}
