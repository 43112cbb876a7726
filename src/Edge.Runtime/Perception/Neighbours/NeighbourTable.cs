using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;

namespace Edge.Runtime.Perception;

/// <summary>The senders of CAMs, a track for each station ID. When it is full, the one that matters least goes.</summary>
internal sealed class NeighbourTable(V2xSettings settings, V2xDrops drops) : IStateful
{
    public const int Capacity = 128;

    /// <summary>A silent sender's last stamp is kept this long, to know its CAMs if they are played back, s.</summary>
    private const double Memory = 30;

    /// <summary>
    /// A sender heard only once counts as this much more remote, so that made-up IDs do not push out real cars, m.
    /// </summary>
    private const double NewcomerHandicap = 20;

    /// <summary>The time constant with which a track follows the reported positions, s.</summary>
    private const double Smoothing = 0.3;

    /// <summary>How far a position may lie from its prediction, before the uncertainties are added, m.</summary>
    private const double JumpGate = 4, SameCarGate = 2.5;

    /// <summary>After this many jumps in a row it is the track that is wrong.</summary>
    private const int MostJumps = 3;

    private readonly uint[] _stations = new uint[Capacity];
    private readonly double[] _remoteness = new double[Capacity];
    private readonly Track[] _tracks = new Track[Capacity];
    private readonly int[] _ranking = new int[Capacity];
    private int _count, _lastId;

    public void Take(in HeardCam heard, in OwnView view)
    {
        var clock = SenderClock.First(heard);
        var reported = CamReading.ToNeighbour(heard.Cam, default, settings.AssumedSigma);
        if (!CamReading.IsPossible(heard.Cam) || view.Frame.ToLocal(reported.Front).Length > settings.Range)
        {
            drops.Impossible.Add();
        }
        else if (clock.IsStale || (settings.RequireSync && !clock.IsSynchronised))
        {
            drops.Stale.Add();
        }
        else if (_stations.AsSpan(0, _count).IndexOf(heard.Cam.Station) is >= 0 and var index)
        {
            Update(index, heard, view);
        }
        else
        {
            Admit(new Track { State = reported, Clock = clock }, view);
        }
    }

    /// <summary>Moves all to the present, and gives as many as fit, those that matter most first.</summary>
    public int Rank(double now, in OwnView view, Span<Neighbour> ranked)
    {
        var shown = 0;
        Forget(now - Memory);
        for (var i = 0; i < _count; i++)
        {
            ref var track = ref _tracks[i];
            _remoteness[i] = double.PositiveInfinity;
            if (IsLive(track, now))
            {
                track.Present = track.State.After(now - track.Clock.StateTime, view.Frame);
                _remoteness[i] = Remoteness(track, view);
                if ((track.IsConfirmed || track.Clock.IsSynchronised) && !view.IsOwnCar(track.Present))
                {
                    InsertRanked(i, shown++);
                }
            }
        }

        shown = Math.Min(shown, ranked.Length);
        for (var i = 0; i < shown; i++)
        {
            ranked[i] = _tracks[_ranking[i]].Present;
        }

        return shown;
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _count);
        state.Value(ref _lastId);
        state.Values(_stations.AsSpan(0, _count));
        state.Values(_remoteness.AsSpan(0, _count));
        state.Values(_tracks.AsSpan(0, _count));
    }

    private static double Remoteness(in Track track, in OwnView view) =>
        view.Remoteness(track.Present) + (track.IsConfirmed ? 0 : NewcomerHandicap);

    private bool IsLive(in Track track, double now) =>
        track.ReplacedAt is null && now - track.Clock.StateTime <= settings.Timeout;

    private void Update(int index, in HeardCam heard, in OwnView view)
    {
        ref var track = ref _tracks[index];
        var clock = track.Clock.Next(heard);
        var lapsed = heard.Arrival - track.Clock.StateTime > settings.Timeout;

        // A sender whose clock was ahead, and has been set right, is believed again once its track has lapsed.
        var wasSetRight = lapsed && clock.IsSynchronised && !track.Clock.IsSynchronised;
        if ((track.Clock.HasSeen(heard) && !wasSetRight) || clock.StateTime < track.ReplacedAt)
        {
            drops.Replayed.Add();
            return;
        }

        if (clock.IsStale)
        {
            drops.Stale.Add();
            return;
        }

        var elapsed = Math.Max(clock.StateTime - track.Clock.StateTime, 0);
        var expected = track.State.After(elapsed, view.Frame);
        var reported = CamReading.ToNeighbour(heard.Cam, expected, settings.AssumedSigma);
        var (from, to) = (view.Frame.ToLocal(expected.Front), view.Frame.ToLocal(reported.Front));
        var follows = !lapsed && !track.Clock.Leaps(heard)
            && (to - from).Length <= JumpGate + 3 * Math.Sqrt(expected.Covariance.XX + expected.Covariance.YY)
            && Math.Abs(reported.Speed - track.State.Speed) <= 3 + CamReading.MostAccel * elapsed;
        if (!follows && !lapsed && ++track.Jumps < MostJumps)
        {
            drops.Impossible.Add();
            return;
        }

        // Speed and heading are far better than positions, so leaning on the prediction takes out jitter and adds no lag.
        var gain = follows ? 1 - Portable.Exp(-elapsed / Smoothing) : 1;
        reported.Front = view.Frame.ToGeo(from + (to - from) * gain);
        if (track.ReplacedAt is not null)
        {
            RenameHeirs(index);
        }

        track = new Track { State = reported, Present = reported, Clock = clock, IsConfirmed = follows };
        _remoteness[index] = Remoteness(track, view);
    }

    private void Admit(Track track, in OwnView view)
    {
        if (FindFormerSelf(track, view) is >= 0 and var former)
        {
            var before = _tracks[former].State.After(track.Clock.StateTime - _tracks[former].Clock.StateTime, view.Frame);
            (track.State.Id, track.State.Age) = (before.Id, before.Age);
            track.State.HasMoved |= before.HasMoved;
            track.IsConfirmed = true;
            (_tracks[former].ReplacedAt, _remoteness[former]) = (track.Clock.StateTime, double.PositiveInfinity);
        }

        track.Present = track.State;
        var remoteness = Remoteness(track, view);
        var index = _count < Capacity ? _count++ : MakeRoom(remoteness);
        if (index >= 0)
        {
            track.State.Id = track.Present.Id = track.IsConfirmed ? track.State.Id : NextId();
            (_tracks[index], _stations[index], _remoteness[index]) = (track, track.State.Station, remoteness);
        }
    }

    // A new station ID that carries on where another's track leads, with the same body and motion, is taken for that car.
    private int FindFormerSelf(in Track newcomer, in OwnView view)
    {
        var (found, least) = (-1, double.PositiveInfinity);
        var place = view.Frame.ToLocal(newcomer.State.Front);
        for (var i = 0; i < _count; i++)
        {
            ref readonly var track = ref _tracks[i];
            var elapsed = newcomer.Clock.StateTime - track.Clock.StateTime;
            if (Math.Abs(track.Present.Speed - newcomer.State.Speed) > 2 || elapsed < 0.05 || !track.IsConfirmed
                || (view.Frame.ToLocal(track.Present.Front) - place).LengthSquared > 30 * 30
                || !IsLive(track, newcomer.Clock.Arrival) || Math.Abs(track.State.Length - newcomer.State.Length) > 0.3)
            {
                continue;
            }

            var expected = track.State.After(elapsed, view.Frame);
            var miss = (view.Frame.ToLocal(expected.Front) - place).Length;
            if (miss < Math.Min(least, SameCarGate + 2 * Math.Sqrt(track.State.Drift(elapsed).XX))
                && Math.Abs(Portable.WrapAngle(expected.Yaw - newcomer.State.Yaw)) < 0.3)
            {
                (found, least) = (i, miss);
            }
        }

        return found;
    }

    // The old ID has spoken again, so these were two cars.
    private void RenameHeirs(int index)
    {
        for (var i = 0; i < _count; i++)
        {
            if (i != index && _tracks[i].State.Id == _tracks[index].State.Id)
            {
                _tracks[i].State.Id = _tracks[i].Present.Id = NextId();
            }
        }
    }

    /// <summary>The place of the most remote track; −1 where the newcomer is more remote still.</summary>
    private int MakeRoom(double remoteness)
    {
        var worst = -1;
        for (var i = 0; i < Capacity; i++)
        {
            if (_remoteness[i] > remoteness)
            {
                (worst, remoteness) = (i, _remoteness[i]);
            }
        }

        drops.Crowded.Add(double.IsFinite(remoteness) ? 1 : 0);
        return worst;
    }

    private void Forget(double heardBefore)
    {
        for (var i = _count - 1; i >= 0; i--)
        {
            if (_tracks[i].Clock.Arrival < heardBefore)
            {
                _count--;
                (_tracks[i], _stations[i]) = (_tracks[_count], _stations[_count]);
            }
        }
    }

    private void InsertRanked(int index, int place)
    {
        for (; place > 0 && _remoteness[_ranking[place - 1]] > _remoteness[index]; place--)
        {
            _ranking[place] = _ranking[place - 1];
        }

        _ranking[place] = index;
    }

    // Other sources of objects may number theirs below this range.
    private int NextId() => _lastId = _lastId % 1_000_000 - 1;

    private struct Track
    {
        /// <summary>At the clock's state time, and as last moved forward.</summary>
        public Neighbour State, Present;
        public SenderClock Clock;
        public int Jumps;

        /// <summary>Two of its CAMs have agreed.</summary>
        public bool IsConfirmed;

        /// <summary>From this time it lives on under another station ID. Its CAMs from before may still be under way.</summary>
        public double? ReplacedAt;
    }
}
