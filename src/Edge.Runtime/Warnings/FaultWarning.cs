using Edge.Algorithms;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Warnings;

/// <summary>Tells the driver that a sensor has failed, and so that some function is quiet.</summary>
internal sealed class FaultWarning : IWarning
{
    private SensorSet _known;
    private Sensor _newest;
    private int _episode;

    public Alert? Assess(World world)
    {
        for (var sensor = Sensor.Can; (int)sensor < SensorSet.Capacity; sensor++)
        {
            // One new fault a cycle, so that each gets an alert row of its own.
            if (world.Faults.Has(sensor) && !_known.Has(sensor))
            {
                (_known, _newest) = (_known.With(sensor), sensor);
                _episode++;
                break;
            }
        }

        _known = new SensorSet((byte)(_known.Bits & world.Faults.Bits));
        if (_known.IsEmpty)
        {
            return null;
        }

        var cause = new Cause(SensorSet.NameOf(_newest));
        cause = SensorHealth.IsPeriodic(_newest)
            ? cause.With("silent_for", world.Health.Silence(_newest)).With("limit", world.Health.Patience(_newest))
            : cause.With("working", 0);
        return new Alert(AlertKind.Fault, AlertLevel.Notice, Side.None, cause, _episode);
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _known);
        state.Value(ref _newest);
        state.Value(ref _episode);
    }
}
