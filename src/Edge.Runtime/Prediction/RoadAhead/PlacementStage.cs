using Edge.Algorithms;
using Edge.Algorithms.Roads;
using Edge.Algorithms.Tracking;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Prediction;

/// <summary>Puts each track on the road ahead and into its lanes: <see cref="RoadAhead.Places"/>.</summary>
internal sealed class PlacementStage : IStage<World>
{
    private const double InPaintedLane = 0.45; // m: the deviation with which cars keep to the middle of a lane
    private const double InGuessedLane = 0.7; // m: the same where no camera shows the lanes
    private const double WrongSide = 0.02; // the odds that oncoming traffic passes on the other side

    public void Run(World world)
    {
        var (line, width) = (world.Road.Line, world.Road.LaneWidth);
        var tracks = world.Objects.Items;
        for (var i = 0; i < tracks.Length; i++)
        {
            ref readonly var track = ref tracks[i];
            var place = RoadPlace.Of(track, line);
            var keepsLane = track.IsMotorised && place.Way != 0 && !track.MayBeRoadside;
            var inLane = !keepsLane ? width : world.Lane is null ? InGuessedLane : InPaintedLane;
            var lanes = LaneOdds.Of(place.Point.Offset, place.Sigma, width, inLane, PriorOf(track, place, world));
            world.Road.Places[i] = place with { Lanes = lanes };
        }
    }

    public void Transfer(StateTransfer state)
    {
    }

    /// <summary>Oncoming traffic keeps to its own side, and a car abreast is not in the lane that the own fills.</summary>
    private static LanePrior PriorOf(in TrackedObject track, in RoadPlace place, World world)
    {
        if (place.Way < 0)
        {
            var own = world.Overtaking.Prior / (1 - world.Overtaking.Prior);
            return world.Overtaking.Side == Side.Left ? new LanePrior(1, own, WrongSide) : new LanePrior(WrongSide, own, 1);
        }

        var isAbreast = Math.Abs(place.Point.Along + world.Vehicle.Length / 2) < (world.Vehicle.Length + track.Length) / 2;
        var fillsLane = Math.Abs(world.Road.OwnOffset) < world.Road.LaneWidth / 3;
        var isWide = track.Class is RoadUser.Car or RoadUser.Lorry;
        return new LanePrior(1, isAbreast && fillsLane && isWide ? 0 : 1, 1);
    }
}
