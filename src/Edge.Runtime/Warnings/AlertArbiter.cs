using Edge.Algorithms;
using Edge.Drivers.Hmi;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>Asks every warning function, records each onset, and gives the driver one signal: the most urgent.</summary>
internal sealed class AlertArbiter(LoopContext context, IWarning[] warnings) : IStage<World>
{
    private const int SelfTestCycles = 25, SelfTestBeepCycles = 5;
    private const Lamps AllLeds = Lamps.Left | Lamps.Centre | Lamps.Right | Lamps.Status | Lamps.Fault;

    private readonly AlertStyle[] _styles = AlertTable.Styles();
    private readonly Held[] _held = new Held[AlertTable.Styles().Length];
    private readonly Alert?[] _onsets = new Alert?[AlertTable.Styles().Length];
    private readonly AlertLog _log = new(context);
    private int _shown = -1;
    private long _shownSince;

    /// <summary>The side of the alert that shows, if it is of this kind.</summary>
    public Side? SideOf(AlertKind kind) => _shown >= 0 && _styles[_shown].Kind == kind ? _held[_shown].Side : null;

    public void Run(World world)
    {
        foreach (var warning in warnings)
        {
            if (warning.Assess(world) is { } alert)
            {
                Hold(alert, world);
            }
        }

        // Where one alert hands over to another that sounds the same, the rhythm goes on.
        var urgent = MostUrgent(world.Time);
        var sameRhythm = urgent >= 0 && _shown >= 0
            && (_styles[urgent].Buzzer, _styles[urgent].Led) == (_styles[_shown].Buzzer, _styles[_shown].Led);
        (_shown, _shownSince) = (urgent, sameRhythm ? _shownSince : world.Cycle);
        for (var rank = 0; rank < _onsets.Length; rank++)
        {
            if (_onsets[rank] is { } onset)
            {
                _log.Write(onset, shown: rank == _shown || onset.Kind == AlertKind.Fault, world.Utc);
                _onsets[rank] = null;
            }
        }

        context.Outputs.Lamps = Signal(world);
    }

    public void Transfer(StateTransfer state)
    {
        state.Values<Held>(_held);
        state.Value(ref _shown);
        state.Value(ref _shownSince);
        foreach (var warning in warnings)
        {
            warning.Transfer(state);
        }
    }

    private void Hold(in Alert alert, World world)
    {
        // A cycle that comes late is no pause in a cause.
        var (now, due) = (world.Time, world.Time - Math.Max(0, world.Elapsed - Cadence.Period));
        var rank = RankOf(alert.Kind, alert.Level);
        ref var held = ref _held[rank];
        var continues = held.IsActive(due) && held.Episode == alert.Episode;

        // A danger that seems to hop between sides must not make the LEDs hop. Advice is shown as it is given.
        var side = continues && alert.Kind != AlertKind.Cooperative && now - held.Since < _styles[rank].Hold
            ? held.Side
            : alert.Side;
        continues &= side == held.Side;

        // A warning that eases into its notice is no news.
        var eases = alert.Level == AlertLevel.Notice && alert.Kind != AlertKind.Fault
            && _held[RankOf(alert.Kind, AlertLevel.Warning)].IsActive(due);
        if (!continues && !eases)
        {
            _onsets[rank] = alert;
        }

        held = new Held(continues ? held.Since : now, now, now + _styles[rank].Hold + 1.5 * Cadence.Period, side, alert.Episode);
    }

    private int RankOf(AlertKind kind, AlertLevel level)
    {
        var rank = 0;
        while (_styles[rank].Kind != kind || _styles[rank].Level != level)
        {
            rank++;
        }

        return rank;
    }

    /// <summary>Only the alert that shows outlasts its cause. What is left of a hidden one's hold would be a mere blip.</summary>
    private int MostUrgent(double now)
    {
        for (var rank = 0; rank < _held.Length; rank++)
        {
            if (_held[rank].IsActive(now) && (rank == _shown || _held[rank].Latest == now)
                && _styles[rank].Kind != AlertKind.Fault)
            {
                return rank;
            }
        }

        return -1;
    }

    private Lamps Signal(World world)
    {
        // The status lamp winks each second, so that a frozen box does not look like a working one.
        var lamps = (world.Cycle % Cadence.CyclesPerSecond < Cadence.CyclesPerSecond - 3 ? Lamps.Status : Lamps.Off)
            | (world.Faults.IsEmpty ? Lamps.Off : Lamps.Fault);
        if (_shown < 0)
        {
            return world.Cycle >= SelfTestCycles
                ? lamps
                : AllLeds | (world.Cycle < SelfTestBeepCycles ? Lamps.Buzzer : Lamps.Off);
        }

        var (style, age) = (_styles[_shown], world.Cycle - _shownSince);
        var led = _held[_shown].Side switch { Side.Left => Lamps.Left, Side.Right => Lamps.Right, _ => Lamps.Centre };
        return lamps | (style.Led.IsOn(age) ? led : Lamps.Off) | (style.Buzzer.IsOn(age) ? Lamps.Buzzer : Lamps.Off);
    }

    private readonly record struct Held(double Since, double Latest, double Until, Side Side, int Episode)
    {
        public bool IsActive(double now) => now < Until;
    }
}
