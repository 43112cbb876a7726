using Edge.Algorithms.Numerics;

namespace Edge.Bench.Simulation;

/// <summary>A driver's hands: they follow the route's bends, a wished offset from it, and a slow random weave.</summary>
internal sealed class Steering(Vehicle vehicle, DriverStyle style, SeededRandom random)
{
    // Arms, steering and tyres together, as a first-order lag in s.
    private const double Lag = 0.12;
    private const double Damping = 0.9, MaxCurvature = 0.22, MaxLateralAccel = 9;

    // The weave is noise through a second-order filter with a period of 18 s, which runs slower below 15 m/s.
    private const double WeaveFrequency = 0.35, WeaveDamping = 0.6, WeaveSpeed = 15;

    private readonly List<SideStep> _steps = [];
    private double _offset = vehicle.Offset, _home = vehicle.Offset, _weave, _weaveRate;

    public double Wander { get; set; } = style.Wander;

    public void Begin(SideStep step)
    {
        _home = _steps.Count == 0 ? _offset : _home;
        _steps.Add(step);
    }

    public void TurnBack(double time, double duration)
    {
        _offset += _steps.Sum(step => step.At(time).Offset);
        _steps.Clear();
        _steps.Add(new SideStep(time, _home - _offset, duration, duration / 2));
    }

    public double Curvature(double time)
    {
        if (vehicle.Speed == 0)
        {
            return vehicle.Curvature;
        }

        var (offset, rate, accel) = Weave();
        for (var i = _steps.Count - 1; i >= 0; i--)
        {
            if (_steps[i].IsOver(time))
            {
                _offset += _steps[i].Distance;
                _steps.RemoveAt(i);
                continue;
            }

            var now = _steps[i].At(time);
            (offset, rate, accel) = (offset + now.Offset, rate + now.Rate, accel + _steps[i].At(time + Lag).Accel);
        }

        var (route, speed) = (vehicle.Route!, Math.Max(vehicle.Speed, 1));
        var bend = route.CurvatureAround(vehicle.Along + speed * Lag, Math.Max(1, speed * style.Preview));
        var frequency = Math.Min(style.Tightness, speed / 3);
        var lateralSpeed = speed * route.At(vehicle.Along).Direction.Cross(vehicle.Direction);
        accel += frequency * (2 * Damping * (rate - lateralSpeed) + frequency * (_offset + offset - vehicle.Offset));

        var limit = Math.Min(MaxCurvature, MaxLateralAccel / (speed * speed));
        var wished = Math.Clamp(bend / Math.Max(1 - bend * vehicle.Offset, 0.5) + accel / (speed * speed), -limit, limit);
        return vehicle.Curvature + (wished - vehicle.Curvature) * (Traffic.Step / Lag);
    }

    private (double Offset, double Rate, double Accel) Weave()
    {
        var pace = Math.Min(1, vehicle.Speed / WeaveSpeed);
        var step = Traffic.Step * pace;
        var push = Wander > 0 ? random.Normal(Wander * Math.Sqrt(4 * WeaveDamping * WeaveFrequency / step) * WeaveFrequency) : 0;
        var accel = push - WeaveFrequency * (2 * WeaveDamping * _weaveRate + WeaveFrequency * _weave);
        _weaveRate += accel * step;
        _weave += _weaveRate * step;
        return (_weave, _weaveRate * pace, accel * pace * pace);
    }
}
