using Edge.Algorithms;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>Records the threat, and the lanes of its junction, so that a report can draw both without the map.</summary>
internal sealed class JunctionLog(LoopContext context) : IStateful
{
    /// <summary>In runs of the stage: eight rows a second.</summary>
    private const int RowEvery = 3;

    /// <summary>Lanes are recorded within this distance of the junction, m.</summary>
    private const double ArmLength = 60;

    private const int MostLanes = 64;

    private readonly Topic _threats = context.Topic(
        "cross_traffic",
        Field.Number("id", "the other's, as an object", 0),
        Field.Text("side", "where it comes from"),
        Field.Number("junction", "the map's number", 0),
        Field.Number("turn", "the own likeliest turn with a conflict", 0),
        Field.Number("other_turn", "the other's", 0),
        Field.Number("p_route", "that both take these turns", 2),
        Field.Number("gap", "s; positive where the own car passes after the other", 2),
        Field.Number("ttb", "s left to brake", 2),
        Field.Number("ttk", "s left to accelerate", 2),
        Field.Number("ttr", "s left to react", 2),
        Field.Number("p_conflict", "given these turns; null while a conflict is remote", 2),
        Field.Number("p_warn", "the same, with less than the warning time left", 2),
        Field.Flag("yielding", "one of the two brakes enough to stop in time"),
        Field.List("own", "m east and north of the junction of its front, yaw in rad, length"),
        Field.List("other", "as own"),
        Field.List("zone", "x and y of where the own turn enters and leaves the conflict zone", 1));

    private readonly Topic _lanes = context.Topic(
        "junction_lane",
        Field.Number("junction", "the map's number", 0),
        Field.Number("lane", "the map's number", 0),
        Field.Flag("turn", "it crosses the junction"),
        Field.Number("width", "m", 2),
        Field.List("path", "x, y, x, y, …; m east and north of the junction", 1));

    private int _described = -1;

    public void Write(World world)
    {
        if (world.CrossThreat is not { Encounter: var encounter } threat || world.Cycle / CrossTrafficStage.Every % RowEvery != 0)
        {
            return;
        }

        var (view, map) = (world.Map, world.Map.Roads!);
        var junction = map.Lanes[encounter.Turn].To;
        var origin = map.Junctions[junction].Position;
        if (junction != _described)
        {
            Describe(map, _described = junction, world.Utc);
        }

        var (reserves, weighed) = (threat.Reserves, threat.Odds != default);
        var row = _threats.Row(world.Utc).Add(encounter.Id).Add(encounter.Side.Name()).Add(junction)
            .Add(encounter.Turn).Add(encounter.Conflict.Other).Add(encounter.Probability)
            .Add(reserves.Gap).Add(reserves.TimeToBrake).Add(reserves.TimeToKickdown).Add(reserves.TimeToReact)
            .Add(weighed ? threat.Odds.Conflict : null).Add(weighed ? threat.Odds.Warn : null).Add(encounter.IsYielding);
        Add(row, view.Vehicles[0], origin);
        Add(row, view.Vehicles[view.IndexOf(encounter.Id)], origin);
        var path = map.Path(encounter.Turn);
        var (enter, exit) =
            (path.At(encounter.Conflict.Enter).Position - origin, path.At(encounter.Conflict.Exit).Position - origin);
        row.Add([enter.X, enter.Y, exit.X, exit.Y]).End();
    }

    public void Transfer(StateTransfer state) => state.Value(ref _described);

    private static void Add(RowBuffer row, in Placement car, Vec2 origin) =>
        row.Add([car.Pose.Front.X - origin.X, car.Pose.Front.Y - origin.Y, car.Pose.Direction.Angle, car.Length]);

    private void Describe(RoadMap map, int junction, double utc)
    {
        var (origin, written) = (map.Junctions[junction].Position, 0);
        foreach (var id in map.LanesNear(origin))
        {
            var lane = map.Lanes[id];
            if ((lane.From == junction || lane.To == junction) && written++ < MostLanes)
            {
                var row = _lanes.Row(utc).Add(junction).Add(id).Add(lane.IsTurn).Add(lane.Width).Open();
                var path = map.Path(id);
                for (var i = 0; i < path.Count; i++)
                {
                    // A point beyond the reach is kept where its segment leads back into it.
                    if (IsNear(path, i - 1, origin) || IsNear(path, i + 1, origin) || IsNear(path, i, origin))
                    {
                        row.Item(path[i].X - origin.X).Item(path[i].Y - origin.Y);
                    }
                }

                row.Close().End();
            }
        }
    }

    private static bool IsNear(LanePath path, int point, Vec2 origin) =>
        (uint)point < path.Count && (path[point] - origin).Length < ArmLength;
}
