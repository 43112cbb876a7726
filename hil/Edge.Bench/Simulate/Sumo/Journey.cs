using Edge.Algorithms.Numerics;
using Edge.Bench.Assess;

namespace Edge.Bench.Sumo;

/// <summary>A vehicle at one time step.</summary>
/// <param name="Driven">Its odometer, m.</param>
/// <param name="Visit">The index of its lane in <see cref="Journey.Lanes"/>.</param>
internal readonly record struct Sighting(Journey Journey, FcdVehicle State, double Time, double Driven, int Visit);

/// <param name="Start">The odometer at the lane's beginning.</param>
/// <param name="BySideways">Entered by a lane change or a jump, not from the end of the lane before.</param>
internal readonly record struct LaneVisit(string? Lane, double Start, bool BySideways);

/// <summary>One vehicle of a SUMO run, while it is being read.</summary>
internal sealed class Journey(string id, VehicleSize size)
{
    public string Id => id;

    public VehicleSize Size => size;

    public List<LaneVisit> Lanes { get; } = [];

    public List<(double Time, double Driven)> Odometer { get; } = [];

    public List<TrackSample> Samples { get; } = [];

    public List<Crossing> Crossings { get; } = [];

    public Sighting? Latest { get; private set; }

    public Sighting Add(FcdVehicle state, double time)
    {
        var (driven, jumped) = (0.0, false);
        if (Latest is { } before)
        {
            // SUMO moves a car by its new speed. On one lane, that lane's own measure is exact.
            var moved = state.Speed * (time - before.Time);
            jumped = (state.Front - before.State.Front).Length > moved + 10;
            driven = state.Lane is not null && state.Lane == before.State.Lane && !jumped
                ? Lanes[^1].Start + state.LanePosition
                : before.Driven + moved;
        }

        if (Lanes.Count == 0 || jumped || state.Lane != Lanes[^1].Lane)
        {
            var sideways = jumped || (Lanes.Count > 0 && Road(state.Lane) == Road(Lanes[^1].Lane));
            Lanes.Add(new LaneVisit(state.Lane, driven - state.LanePosition, sideways));
        }

        Odometer.Add((time, driven));
        return (Latest = new Sighting(this, state, time, driven, Lanes.Count - 1)).Value;
    }

    /// <summary>When its odometer first showed this; null where that is before or after what has been read.</summary>
    public double? TimeAt(double driven)
    {
        var after = Odometer.FindLastIndex(reading => reading.Driven < driven) + 1;
        if (after == 0 || after == Odometer.Count)
        {
            return null;
        }

        var (from, to) = (Odometer[after - 1], Odometer[after]);
        return from.Time + (to.Time - from.Time) * (driven - from.Driven) / (to.Driven - from.Driven);
    }

    /// <summary>The gap to a vehicle straight ahead, for data without lanes; null where it is not in line.</summary>
    public static double? GapInLine(in Sighting follower, in Sighting other) =>
        (other.State.Front - follower.State.Front).Into(Vec2.FromAngle(follower.State.Yaw))
            is { X: > 0, Y: > -1.5 and < 1.5 } ahead
        && Math.Cos(other.State.Yaw - follower.State.Yaw) > 0.8
            ? ahead.X - other.Journey.Size.Length
            : null;

    // A lane's name is its road's, an underscore and a number.
    private static string? Road(string? lane) => lane?[..Math.Max(0, lane.LastIndexOf('_'))];
}
