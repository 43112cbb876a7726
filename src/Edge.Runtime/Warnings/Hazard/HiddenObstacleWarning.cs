using Edge.Algorithms;
using Edge.Algorithms.Cooperation;
using Edge.Algorithms.Cooperation.Bands;
using Edge.Algorithms.Driving;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Prediction;

namespace Edge.Runtime.Warnings;

/// <summary>Warns of something slow in the own lane that only another member's radar sees.</summary>
internal sealed class HiddenObstacleWarning(HazardSettings settings) : IWarning
{
    private const double InLane = 1.3; // m beside the own line

    // The driver cannot see it, and so gets the time of a hazard; but it is near, and so the braking of an emergency, m/s².
    private const double Braking = 6;

    private Debounce _confirmed = new(cycles: 10);

    public Alert? Assess(World world)
    {
        var (picture, least, gap) = (world.Group.Picture, double.PositiveInfinity, 0.0);
        foreach (ref readonly var figure in settings.Enabled ? picture.Objects : [])
        {
            if (IsHidden(figure) && world.Ego.Speed - figure.Body.Speed > HazardWarning.LeastClosingSpeed
                && GapTo(figure.Body, picture.Members[0].Body, world) is { } ahead
                && BrakeReserve.Behind(ahead, (world.Ego.Speed, world.Ego.Accel), (figure.Body.Speed, 0), Braking)
                    is var reserve
                && reserve < least)
            {
                (least, gap) = (reserve, ahead);
            }
        }

        var cause = new Cause("obstacle seen by the group")
            .With("reserve", least)
            .With("limit", settings.WarnTime)
            .With("gap", gap);
        return _confirmed.Update(least < settings.WarnTime)
            ? new Alert(AlertKind.Hazard, AlertLevel.Warning, Side.None, cause)
            : null;
    }

    public void Transfer(StateTransfer state) => state.Value(ref _confirmed);

    /// <summary>The own car is the first witness.</summary>
    private static bool IsHidden(in Figure figure) => figure.Witnesses != 0 && (figure.Witnesses & 1) == 0;

    /// <summary>Null for what is not in the own lane ahead, or does not go the own way.</summary>
    private static double? GapTo(in Body other, in Body own, World world)
    {
        var place = other.Centre.Into(Vec2.FromAngle(own.Heading)) - new Vec2(own.Length / 2, 0);
        return RouteAhead.To(place, other.Heading - own.Heading, world) is { Offset: > -InLane and < InLane } ahead
            ? Math.Max(0, ahead.Distance - other.Length / 2)
            : null;
    }
}
