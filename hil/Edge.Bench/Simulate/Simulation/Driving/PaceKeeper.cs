using Edge.Algorithms.Numerics;

namespace Edge.Bench.Simulation;

/// <summary>Carries out a <see cref="Pace"/>: cruises, slows, perhaps stands, and pulls away.</summary>
internal sealed class PaceKeeper(Pace pace, Vehicle vehicle, Traffic traffic)
{
    private const double SettlingTime = 1; // s: an error of speed is made good at this pace
    private const double CruisingAccel = 1.5; // m/s²: the most that such an error calls for
    private const double FootLag = 0.05; // s: from the wish to brake until the car slows
    private const double MostFirming = 1.2; // a driver who would overshoot brakes harder, by up to this factor
    private const double RiseTime = 1; // s: from moving off to the hardest acceleration
    private const double FadeTime = 4; // s: after that the acceleration falls by e in this time
    private const double GentlestAccel = 0.3; // m/s²: it fades no further

    private bool _isSlowing;
    private double? _leavesAt;

    /// <summary>Bends from this place on are allowed for by the slowing, until that is over.</summary>
    public double PlannedFrom => pace.Slowing is not null && _leavesAt is null ? pace.Corner : double.PositiveInfinity;

    private double Front => vehicle.Along + vehicle.Length / 2;

    public double Accel()
    {
        if (pace.Slowing is not { } slowing)
        {
            return Cruising();
        }

        var room = slowing.Place - Front;
        _isSlowing |= room - vehicle.Speed * FootLag <= slowing.WayFrom(vehicle.Speed);
        if (_isSlowing && vehicle.Speed <= slowing.To)
        {
            _leavesAt ??= traffic.Time + (slowing.To == 0 ? pace.Wait : 0);
        }

        if (_leavesAt is { } leavesAt)
        {
            return PullingAway(traffic.Time - leavesAt);
        }

        return _isSlowing ? -slowing.DecelAt(vehicle.Speed) * Firming(slowing, room) : Cruising();
    }

    private double Firming(Slowing slowing, double room) =>
        room > 0 ? Math.Min(slowing.WayFrom(vehicle.Speed) / room, MostFirming) : MostFirming;

    private double Cruising()
    {
        var (extra, slope) = pace.Surge.At(Front);
        var correction = (pace.Cruise + extra - vehicle.Speed) / SettlingTime;
        return slope * vehicle.Speed + Math.Clamp(correction, -CruisingAccel, CruisingAccel);
    }

    private double PullingAway(double elapsed)
    {
        var wished = elapsed < RiseTime
            ? pace.PullAway * Math.Max(elapsed, 0) / RiseTime
            : Math.Max(pace.PullAway * Portable.Exp((RiseTime - elapsed) / FadeTime), GentlestAccel);
        return Math.Min(wished, (pace.Cruise - vehicle.Speed) / SettlingTime);
    }
}
