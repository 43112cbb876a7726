using Edge.Algorithms.Driving;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.TimeReserves;

/// <summary>A turn that the own car may take, and a crossing one of a vehicle with right of way.</summary>
/// <param name="Id">The other's, as an object.</param>
/// <param name="Probability">That both drivers take these turns.</param>
internal readonly record struct Encounter(int Id, int Turn, Conflict Conflict, Approach Own, Approach Other, double Probability)
{
    private const double Overshoot = 2; // m: nobody means to wait further past the line
    private const double Ordinary = 0.2; // a stop is in no way hard while this share of real ones are harder
    private const double Easing = 1; // m/s²: nobody minds slowing this much for a car that merges
    private const double CarLength = 4.6; // m
    private const double TurningSpeed = 30 / 3.6; // m/s: a faster car has yet to slow, so its speed says nothing of the room

    /// <summary>Whether the other has a stop sign too, so that whoever moves off first goes first.</summary>
    public bool IsAllWayStop { get; init; }

    /// <summary>Where the other comes from.</summary>
    public Side Side => Conflict.Angle > 0 ? Side.Right : Side.Left;

    /// <summary>
    /// Whether one of the two already brakes enough to stand at the line. The own driver gets the benefit of the doubt;
    /// the other has no duty to stop, and more often slows for a turn.
    /// </summary>
    public bool IsYielding =>
        Yielding.IsStopping(Own.Speed, Own.Accel, Own.Distance - Math.Max(Conflict.Enter - Overshoot, 0) + Own.Sigma)
        || (Other.Accel < -HeldMotion.Coasting && HeldMotion.Expected(Other.Speed, Other.Accel).Reach < Other.Distance - Line);

    /// <summary>Whether the other is in the junction, in plain sight, and leaves the zone before the own car comes.</summary>
    public bool PassesBehind => Other.Distance < Conflict.OtherEnter && Own.Entry(hold: 1) > Other.Exit(hold: 1);

    /// <summary>Whether the other turns in behind the own car, and is too slow to catch up with it.</summary>
    public bool LeavesBehind => Conflict.Merges && Own.Exit(hold: 1) < Other.Entry(hold: 1)
        && Own.Predict(hold: 1).Steady.Speed > Other.Predict(hold: 1).Steady.Speed;

    /// <summary>Whether the own car merges ahead of the other, as on a roundabout, and that one need hardly brake.</summary>
    public bool MergesAhead => Conflict.Merges && Own.Speed < TurningSpeed && RoomBehind is > 0 and var room
        && Portable.Square(Math.Max(Other.Speed - Own.Speed, 0)) / (2 * room) < Easing;

    /// <summary>Whether the other has yet to stop at its own sign, and shows nothing against that.</summary>
    public bool WaitsItsTurn => IsAllWayStop && Other.Distance > Conflict.OtherEnter && !Yielding.PullsAway(Other.Accel)
        && Yielding.Likelihood(Other.Speed, Other.Accel, Other.Distance) > Ordinary;

    public bool IsInHand => IsYielding || WaitsItsTurn || PassesBehind || LeavesBehind || MergesAhead;

    /// <summary>Whether a moment more will tell: the other is slowing, or the own driver can still stop in comfort.</summary>
    public bool IsUnfolding =>
        Other.Accel < -HeldMotion.Coasting || Yielding.Likelihood(Own.Speed, 0, Own.Distance - Conflict.Enter) > Ordinary;

    /// <summary>From the other's front to the own rear as the own car enters the zone, less the errors of position.</summary>
    private double RoomBehind =>
        Other.Distance - Other.Speed * Own.Entry(hold: 1) - CarLength - new Vec2(Own.Sigma, Other.Sigma).Length;

    /// <summary>From where the other would wait to the zone, less the error of its position.</summary>
    private double Line => Math.Max(Conflict.OtherEnter - 2 * Other.Sigma, 0);
}
