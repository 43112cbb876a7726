using Edge.Algorithms;
using Edge.Algorithms.Localization;
using Edge.Drivers.Gnss;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Perception;

/// <summary>Turns the receiver's bytes into fixes on the loop's clock, and gives the world its UTC.</summary>
internal sealed class GnssReceiver(LoopContext context, GnssSettings settings) : IStage<World>, IReceiver<World>
{
    // An epoch's sentences come in one burst. After this pause no more belong to it, s.
    private const double EndOfBurst = 0.06;

    private readonly long _latencyNs = (long)(settings.Latency * 1e9);
    private readonly Counter _damaged = context.Counter("gnss_messages_damaged");
    private readonly Counter _untimely = context.Counter("gnss_fixes_untimely");
    private GnssParser _parser;
    private UtcClock _clock;
    private long _lastBytesNs;

    public Port Port => Port.Gnss;

    public void Receive(in Packet packet, World world)
    {
        _lastBytesNs = packet.TimeNs;
        for (var bytes = packet.Bytes; _parser.TryRead(ref bytes, out var fix);)
        {
            Take(fix, world);
        }

        _damaged.Value = _parser.Damaged;
    }

    public void Run(World world)
    {
        if (world.Time - world.TimeOf(_lastBytesNs) > EndOfBurst && _parser.Flush(out var fix))
        {
            Take(fix, world);
        }
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _parser);
        state.Value(ref _clock);
        state.Value(ref _lastBytesNs);
    }

    private void Take(in GnssFix fix, World world)
    {
        var measuredNs = _lastBytesNs - _latencyNs;
        if (fix.UtcNs is { } utcNs && !_clock.TryPlace(utcNs, ref measuredNs))
        {
            _untimely.Add();
            return;
        }

        world.UtcOffsetNs = _clock.OffsetNs;
        world.Readings.Gnss = (fix, world.TimeOf(measuredNs));
        world.Health.Heard(Sensor.Gnss);
    }
}
