using Edge.Algorithms;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.TimeReserves;

namespace Edge.Runtime.Beliefs;

/// <summary>A turn that the own car may take, and a crossing one of a vehicle with right of way.</summary>
/// <param name="Id">The other's, as an object.</param>
/// <param name="Probability">That both drivers take these turns.</param>
internal readonly record struct Encounter(int Id, int Turn, Conflict Conflict, Approach Own, Approach Other, double Probability)
{
    /// <summary>Slowing less than this is coasting, m/s².</summary>
    public const double Coasting = 0.7;

    /// <summary>A driver who means to stop presses harder as they come nearer, by this factor at least.</summary>
    private const double Firming = 1.1;

    /// <summary>Nobody means to wait further past the line than this, m.</summary>
    private const double Overshoot = 2;

    /// <summary>Nearly all drivers who stop brake less than this, m/s².</summary>
    private const double Comfortable = 3;

    /// <summary>Easing off that nobody minds, m/s², behind a car of this length, m.</summary>
    private const double Easing = 1, CarLength = 4.6;

    /// <summary>A faster car has yet to slow for its turn, so its speed says nothing of the room after it, m/s.</summary>
    private const double TurningSpeed = 30 / 3.6;

    /// <summary>Where the other comes from.</summary>
    public Side Side => Conflict.Angle > 0 ? Side.Right : Side.Left;

    /// <summary>
    /// Whether one of the two already brakes enough to stand at the line. The own driver gets the benefit of the doubt;
    /// the other has no duty to stop, and more often slows for a turn.
    /// </summary>
    public bool IsYielding =>
        StoppingWay(Own) / Firming < Own.Distance - Math.Max(Conflict.Enter - Overshoot, 0) + Own.Sigma
        || StoppingWay(Other) < Other.Distance - Line;

    /// <summary>Whether the other is in the junction, in plain sight, and leaves the zone before the own car comes.</summary>
    public bool PassesBehind => Other.Distance < Conflict.OtherEnter && Own.Entry(hold: 1) > Other.Exit(hold: 1);

    /// <summary>Whether the other turns in behind the own car, and is too slow to catch up with it.</summary>
    public bool LeavesBehind => Conflict.Merges && Own.Exit(hold: 1) < Other.Entry(hold: 1)
        && Own.Predict(hold: 1).Steady.Speed > Other.Predict(hold: 1).Steady.Speed;

    /// <summary>Whether the own car merges ahead of the other, as on a roundabout, and that one need hardly brake.</summary>
    public bool MergesAhead => Conflict.Merges && Own.Speed < TurningSpeed && RoomBehind is > 0 and var room
        && Portable.Square(Math.Max(Other.Speed - Own.Speed, 0)) / (2 * room) < Easing;

    public bool IsInHand => IsYielding || PassesBehind || LeavesBehind || MergesAhead;

    /// <summary>Whether a moment more will tell: the other is slowing, or the own driver can still stop in comfort.</summary>
    public bool IsUnfolding =>
        Other.Accel < -Coasting || Own.Speed * Own.Speed / (2 * Comfortable) < Own.Distance - Conflict.Enter;

    /// <summary>From the other's front to the own rear as the own car enters the zone, less the errors of position.</summary>
    private double RoomBehind =>
        Other.Distance - Other.Speed * Own.Entry(hold: 1) - CarLength - new Vec2(Own.Sigma, Other.Sigma).Length;

    private static double StoppingWay(in Approach car) =>
        car.Accel < -Coasting ? car.Speed * car.Speed / (-2 * car.Accel) : double.PositiveInfinity;

    /// <summary>From where the other would wait to the zone, less the error of its position.</summary>
    private double Line => Math.Max(Conflict.OtherEnter - 2 * Other.Sigma, 0);
}
