using Edge.Algorithms.Maps;
using Edge.Drivers.V2x;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>
/// Tells when the own car is a hazard to those behind: it brakes hard, or it has come down from the speed of the open road,
/// behind others or alone. Stopping in town or before a junction is none.
/// </summary>
internal struct OwnHazard(double hardBraking)
{
    private const double OpenRoad = 80 / 3.6, Crawling = 30 / 3.6, Flowing = 50 / 3.6, Standing = 0.3, Moving = 3;
    private const double QueueWithin = 15, StandstillWithin = 30, QueueGap = 60, JunctionWithin = 100;

    private Debounce _braking = new(cycles: 15), _queue = new(cycles: 25), _standing = new(cycles: 150);
    private double _fastAt = double.NegativeInfinity;
    private DenmCause? _lasting;

    public DenmCause? Update(World world)
    {
        var (speed, isQueued) = (world.Ego.Speed, world.Lead is { Gap: < QueueGap, Speed: < Crawling });
        _fastAt = speed >= OpenRoad ? world.Time : _fastAt;
        var brakes = _braking.Update(world.Ego.Accel <= -hardBraking && speed > Moving);
        var queues = _queue.Update(speed < Crawling && isQueued && world.Time - _fastAt < QueueWithin && !IsNearJunction(world));
        var stands = _standing.Update(speed < Standing && world.Time - _fastAt < StandstillWithin && !IsNearJunction(world));
        _lasting = _lasting switch
        {
            DenmCause.EndOfQueue when speed < Flowing => _lasting,
            DenmCause.StationaryVehicle when speed < Moving => _lasting,
            _ => queues ? DenmCause.EndOfQueue : stands ? DenmCause.StationaryVehicle : null,
        };
        return _lasting ?? (brakes ? DenmCause.DangerousSituation : null);
    }

    private static bool IsNearJunction(World world) =>
        world.Map.Own is { } match && Horizon.NextChoice(world.Map.Roads!, match, JunctionWithin) is not null;
}
