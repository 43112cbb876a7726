using Edge.Algorithms;
using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>
/// Warns, once for each excursion, when a front tyre is about to cross a line and the driver has not indicated.
/// </summary>
internal sealed class LaneDepartureWarning(DepartureSettings settings) : IWarning
{
    private const double HalfPaint = 0.06, LeastConfidence = 0.25, LongestWarning = 1.5;

    // A tyre this far inside the line has ended its excursion; one this far over is warned of however slowly it got there.
    private const double BackInside = 0.12, Creeping = 0.1;

    // The allowance on the inside of a bend grows between these curvatures, 1/m.
    private const double GentleBend = 1 / 1500.0, SharpBend = 1 / 600.0;

    // A driver whose lateral acceleration is above the first figure, or further than the second from its mean of the last
    // second, is steering with a will (m/s²), on a road that bends faster than the lane can be followed. It holds for a time, s.
    private const double Cornering = 3.5, Swerving = 2, SteeringMemory = 1, SteeringHold = 1.5;

    private double _usualAccel;
    private Watch _left = new(), _right = new();
    private double _quietUntil = double.NegativeInfinity;

    /// <summary>From the outside of that side's tyres to the inner edge of the paint, m.</summary>
    public static double Margin(Side side, double offset, double laneWidth, double carWidth) =>
        (laneWidth - carWidth) / 2 - HalfPaint - (int)side * offset;

    public Alert? Assess(World world)
    {
        // A driver who is told to evade crosses the line on purpose too.
        var meant = world.Ego.Indicator != Side.None || world.Group.Instruction is { Steer: not Side.None };
        _quietUntil = meant ? world.Time + settings.IndicatorHold : _quietUntil;
        _quietUntil = IsSteering(world) ? Math.Max(_quietUntil, world.Time + SteeringHold) : _quietUntil;
        var left = Assess(world, Side.Left, ref _left);
        var right = Assess(world, Side.Right, ref _right);
        return left ?? right;
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _left);
        state.Value(ref _right);
        state.Value(ref _quietUntil);
        state.Value(ref _usualAccel);
    }

    private bool IsSteering(World world)
    {
        var accel = world.Ego.YawRate * world.Ego.Speed;
        _usualAccel += (accel - _usualAccel) * (world.Cycle == 0 ? 1 : world.Elapsed / (world.Elapsed + SteeringMemory));
        return Math.Abs(accel) > Cornering || Math.Abs(accel - _usualAccel) > Swerving;
    }

    private Alert? Assess(World world, Side side, ref Watch watch)
    {
        if (!settings.Enabled || world.Lane is not { } lane || lane.Crossings != watch.Crossings)
        {
            watch = new Watch { Crossings = world.Lane?.Crossings ?? watch.Crossings };
            return null;
        }

        var sign = (int)side;
        var margin = Margin(side, lane.Offset, lane.Width, world.Vehicle.Width);
        var allowance = settings.CornerAllowance * Ramp.Of(sign * lane.Curvature, GentleBend, SharpBend);

        // Only as much of the approach counts as is certain: just after a start, the camera's own yaw is not.
        var approach = sign * lane.LateralSpeed - lane.HeadingSigma * world.Ego.Speed;
        var timeToCrossing = Math.Max(margin + allowance, 0) / Math.Max(approach, 1e-3);
        var leaving = (approach > 0 && timeToCrossing <= settings.WarnTime) || margin + allowance < -Creeping;
        var seen = lane.Confidence >= LeastConfidence && (side == Side.Left ? lane.Left : lane.Right) != LineType.None;
        var wanted = world.Time > _quietUntil && world.Ego.Speed >= settings.MinSpeed;

        if (watch.Confirmed.Update(leaving && seen) && watch.Armed)
        {
            // A crossing that began with the indicator on is meant, however long it takes.
            (watch.Armed, watch.Until) = (false, wanted ? world.Time + LongestWarning : watch.Until);
        }

        watch.Armed |= !leaving && (margin > BackInside || (margin > 0 && approach < -0.1));
        if (!leaving || !wanted || world.Time > watch.Until)
        {
            return null;
        }

        var cause = new Cause("time_to_line_crossing").With("time_to_crossing", Math.Min(timeToCrossing, settings.WarnTime))
            .With("limit", settings.WarnTime).With("margin", margin).With("allowance", allowance)
            .With("lateral_speed", lane.LateralSpeed).With("speed", world.Ego.Speed).With("confidence", lane.Confidence);
        return new Alert(AlertKind.LaneDeparture, AlertLevel.Warning, side, cause);
    }

    private struct Watch()
    {
        public Debounce Confirmed = new(cycles: 4);
        public double Until = double.NegativeInfinity;
        public int Crossings;
        public bool Armed;
    }
}
