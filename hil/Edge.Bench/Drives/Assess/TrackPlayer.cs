using Edge.Algorithms;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;

namespace Edge.Bench.Assess;

/// <summary>Plays tracks, one after another, through the box's loop. The tracks stand in for its sensors.</summary>
internal sealed class TrackPlayer
{
    private readonly Loop _loop;
    private readonly PacketBatch _noInputs = new();
    private readonly byte[] _start;
    private TrackSensors _sensors = new();

    public TrackPlayer(LoopSetup setup)
    {
        // Tracks have no place on the earth, and a box's map need not be at the desk.
        setup.Settings.Map = setup.Settings.Map with { File = null };
        _loop = new Loop(
            setup,
            ("ego", new StandIn(world => world.Ego = _sensors.Ego)),
            ("lane", new StandIn(world => world.Lane = _sensors.Lane)),
            ("radar", new StandIn(world => _sensors.See(world.Seen))));
        _start = new byte[_loop.FreshStateSize];
        _loop.Transfer(new StateTransfer(_start, restoring: false));
    }

    public delegate void RowHandler(Topic topic, ReadOnlySpan<byte> json);

    /// <summary>A cycle falls on each sample, and others between them at the box's rate.</summary>
    public void Play(Track track, RowHandler onRow)
    {
        _loop.Transfer(new StateTransfer(_start, restoring: true));
        _sensors = new TrackSensors();
        for (var i = 0; i < track.Samples.Count; i++)
        {
            var (sample, next) = (track.Samples[i], track.Samples[Math.Min(i + 1, track.Samples.Count - 1)]);
            _sensors.Take(sample, next);
            var lasts = Math.Min(next.T - sample.T, TrackSensors.Stale);
            for (var cycle = 0; cycle == 0 || (cycle + 0.5) * Cadence.Period < lasts; cycle++)
            {
                _sensors.Age = cycle * Cadence.Period;
                _noInputs.Begin((long)Math.Round(sample.T * 1e6) * 1000 + cycle * Cadence.PeriodNs);
                _loop.Step(_noInputs);
                foreach (var row in _loop.Outputs.Rows)
                {
                    onRow(_loop.Context.Topics[row.Topic], row.Json);
                }
            }
        }
    }
}
