using Edge.Algorithms;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>
/// Fills <see cref="World.Objects"/> from radar echoes. Echoes are matched by place and speed and not by the radar's slot,
/// so a car that fills two slots or changes its slot stays one object, and a damaged frame never disturbs a track.
/// </summary>
internal sealed class RadarTracker(LoopContext context) : IStage<World>
{
    private const int Capacity = 64;

    // How long a track outlasts its last echo, s.
    private const double ConfirmedLife = 0.45, TentativeLife = 0.16;

    private readonly RadarTrack[] _tracks = new RadarTrack[Capacity];
    private readonly Counter _overflow = context.Counter("radar_tracks_dropped");
    private int _count, _lastId;

    private Span<RadarTrack> Tracks => _tracks.AsSpan(0, _count);

    public void Run(World world)
    {
        world.Objects.Clear();
        var ego = world.Ego;

        // Speeds over ground rest on the wheels. GNSS lags too much, and would show the own braking as the others'.
        if (!ego.HasSpeed || !world.Health.IsFresh(Sensor.Can))
        {
            _count = 0;
            return;
        }

        foreach (ref var track in Tracks)
        {
            track.Predict(world.Elapsed, ego, world.Vehicle.RearAxle);
        }

        foreach (ref readonly var echo in world.Readings.Echoes)
        {
            Take(echo, ego, world.Time);
        }

        Prune(world.Time);
        foreach (ref readonly var track in Tracks)
        {
            _overflow.Add(track.IsConfirmed && !world.Objects.TryAdd(track.ToObject(world.Time)) ? 1 : 0);
        }
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _count);
        state.Value(ref _lastId);
        state.Values(Tracks);
    }

    private void Take(in Echo echo, in Ego ego, double now)
    {
        var (best, least) = (-1, 1.0);
        for (var i = 0; i < _count; i++)
        {
            if (_tracks[i].Mismatch(echo, ego, now) is var mismatch && mismatch < least)
            {
                (best, least) = (i, mismatch);
            }
        }

        if (best >= 0)
        {
            _tracks[best].Update(echo, ego, now);
        }
        else if (_count < Capacity)
        {
            _lastId = _lastId % int.MaxValue + 1;
            _tracks[_count++] = new RadarTrack(_lastId, echo, ego, now);
        }
        else
        {
            _overflow.Add();
        }
    }

    // Tracks stay in the order of their age, so of two that have met the older one is kept.
    private void Prune(double now)
    {
        var kept = 0;
        foreach (var track in Tracks)
        {
            var wanted = now - track.LastSeen <= (track.IsConfirmed ? ConfirmedLife : TentativeLife);
            for (var older = 0; wanted && older < kept; older++)
            {
                wanted = !_tracks[older].Duplicates(track);
            }

            _tracks[kept] = track;
            kept += wanted ? 1 : 0;
        }

        _count = kept;
    }
}
