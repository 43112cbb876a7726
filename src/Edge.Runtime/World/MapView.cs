using Edge.Algorithms;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;

namespace Edge.Runtime.Beliefs;

/// <summary>A vehicle on the map.</summary>
internal record struct Placement
{
    /// <summary>The object's, or <see cref="MapView.OwnId"/>.</summary>
    public int Id { get; set; }

    public MapPose Pose { get; set; }

    public double Speed { get; set; }

    public double Accel { get; set; }

    public double YawRate { get; set; }

    public double Length { get; set; }

    public Side Indicator { get; set; }

    public LaneMatch Match { get; set; }

    /// <summary>Of its next choice of turns.</summary>
    public TurnOdds Odds { get; set; }
}

/// <summary>The map, and where the own car and the objects are on it.</summary>
internal sealed class MapView : IStateful
{
    public const int OwnId = 0;

    /// <summary>The own car, and the objects that come first in their table.</summary>
    public const int Capacity = 64;

    private const double SureMatch = 0.9;

    /// <summary>A turn begins within this way of its junction, m.</summary>
    private const double TurnReach = 40;

    private readonly Placement[] _placed = new Placement[Capacity];
    private int _count;

    /// <summary>Null without a map.</summary>
    public RoadMap? Roads { get; set; }

    public MapPose Pose { get; set; }

    /// <summary>The own heading in the map's frame, as a unit vector.</summary>
    public Vec2 Axis => Pose.Direction;

    /// <summary>Those that are matched to a lane. The own car, if it is, comes first.</summary>
    public Span<Placement> Vehicles => _placed.AsSpan(0, _count);

    public LaneMatch? Own => MatchOf(OwnId);

    public Vec2 ToMap(Vec2 inVehicleFrame) => Pose.Front + inVehicleFrame.OutOf(Axis);

    public Vec2 ToVehicle(Vec2 inMap) => (inMap - Pose.Front).Into(Axis);

    public LaneMatch? MatchOf(int id) => IndexOf(id) is >= 0 and var index ? _placed[index].Match : null;

    public int OwnHorizon(double reach, Span<HorizonLane> into) => HorizonOf(OwnId, reach, into);

    /// <summary><see cref="Horizon.Fill"/> with the driver's turn intent; 0 for a vehicle that is not matched.</summary>
    public int HorizonOf(int id, double reach, Span<HorizonLane> into) =>
        IndexOf(id) is >= 0 and var index ? Horizon.Fill(Roads!, _placed[index].Match, reach, into, _placed[index].Odds) : 0;

    /// <summary>False where the map is sure that no road leads off to that side just ahead.</summary>
    public bool AllowsTurn(Side side)
    {
        if (Own is not { Probability: > SureMatch })
        {
            return true;
        }

        Span<HorizonLane> ahead = stackalloc HorizonLane[Horizon.UsualCapacity];
        foreach (var entry in ahead[..OwnHorizon(TurnReach, ahead)])
        {
            if (Roads!.Lanes[entry.Lane].Turn == side)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>False where the map is sure that there is no lane on that side. An oncoming one counts, for overtaking.</summary>
    public bool AllowsLaneChange(Side side)
    {
        if (Own is not { Probability: > SureMatch } own)
        {
            return true;
        }

        // GNSS cannot tell lanes apart, so any second lane allows both sides; so does being out of the only one.
        var lane = Roads!.Lanes[Roads.Lanes[own.Lane].IsTurn ? Roads.Lanes[own.Lane].Previous : own.Lane];
        var overtakes = lane.Oncoming >= 0 && side == (Roads.LeftHand ? Side.Right : Side.Left);
        return lane.Abreast > 1 || overtakes || own.Offset * (int)side < -lane.Width / 3;
    }

    /// <summary>The place in <see cref="Vehicles"/>, or -1.</summary>
    public int IndexOf(int id)
    {
        var index = _count - 1;
        while (index >= 0 && _placed[index].Id != id)
        {
            index--;
        }

        return index;
    }

    public void Replace(ReadOnlySpan<Placement> vehicles)
    {
        vehicles.CopyTo(_placed);
        _count = vehicles.Length;
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _count);
        state.Values(Vehicles);
    }
}
