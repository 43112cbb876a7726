using Edge.Algorithms;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Prediction;
using Edge.Runtime.Warnings;

namespace Edge.Bench.Assess;

/// <summary>Plays tracks, one after another, through those of the box's own stages that a track can feed.</summary>
internal sealed class TrackPlayer
{
    private const int StateBytes = 4 << 20;

    private readonly LoopContext _context;
    private readonly World _world;
    private readonly IStage<World>[] _eachSample, _eachCycle;
    private readonly RiskStage _risk;
    private readonly byte[] _start = new byte[StateBytes];

    public TrackPlayer(LoopSetup setup)
    {
        (_context, _world) = (new LoopContext(setup.Files), setup.NewWorld());

        // A held sample would look like a car that has stopped moving sideways, so the models get each only once.
        _eachSample = [new ManoeuvreStage(_context, setup.Settings.Manoeuvres)];
        _risk = new RiskStage(_context, setup.Settings.Risk);
        _eachCycle = [new AlertArbiter(_context, [new ForwardWarning(setup.Settings.Forward)])];
        Transfer(new StateTransfer(_start, restoring: false));
    }

    public delegate void RowHandler(Topic topic, ReadOnlySpan<byte> json);

    /// <summary>A cycle falls on each sample, and others between them at the box's rate.</summary>
    public void Play(Track track, RowHandler onRow)
    {
        Transfer(new StateTransfer(_start, restoring: true));
        var sensors = new TrackSensors();
        for (var i = 0; i < track.Samples.Count; i++)
        {
            var sample = track.Samples[i];
            sensors.Take(sample);
            var lasts = i + 1 < track.Samples.Count ? Math.Min(track.Samples[i + 1].T - sample.T, TrackSensors.Stale) : 0;
            for (var cycle = 0; cycle == 0 || (cycle + 0.5) * Cadence.Period < lasts; cycle++)
            {
                var timeNs = (long)Math.Round(sample.T * 1e6) * 1000 + cycle * Cadence.PeriodNs;
                _world.BeginCycle(timeNs);
                _context.Outputs.Begin(timeNs);
                sensors.Tell(_world, cycle * Cadence.Period);
                Run(cycle == 0 ? _eachSample : []);
                if (_world.Cycle % RiskStage.Every == 0)
                {
                    _risk.Run(_world);
                }

                Run(_eachCycle);
                foreach (var row in _context.Outputs.Rows)
                {
                    onRow(_context.Topics[row.Topic], row.Json);
                }
            }
        }
    }

    private void Run(IStage<World>[] stages)
    {
        foreach (var stage in stages)
        {
            stage.Run(_world);
        }
    }

    private void Transfer(StateTransfer state)
    {
        _world.Transfer(state);
        Array.ForEach([.. _eachSample, .. _eachCycle], (IStage<World> stage) => stage.Transfer(state));
    }
}
