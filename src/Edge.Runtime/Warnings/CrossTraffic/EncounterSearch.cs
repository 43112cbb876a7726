using Edge.Algorithms.Driving;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.TimeReserves;
using Edge.Algorithms.TurnIntent;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Prediction;

namespace Edge.Runtime.Warnings;

/// <summary>Pairs the turns ahead where the own car must give way with the turns that others may take across them.</summary>
internal sealed class EncounterSearch(double mapSigma, Counter overflow)
{
    private const int Capacity = 24;

    private const double Lookahead = 8; // s: zones are looked for this far ahead at the present speed
    private const double Margin = 15; // m: and this much further
    private const double FarApart = 5; // s: cars that reach a zone further apart cannot conflict, whatever their errors
    private const double LeastSlowing = 10; // m: nearer to the line, the braking for a turn goes on into it
    private const double MostForTurn = 3; // m/s²: whoever would need more is not about to turn
    private const double FlattestAngle = 0.35; // rad: cars that merge at a flatter angle see each other

    private readonly Encounter[] _found = new Encounter[Capacity];
    private int _count;

    /// <summary>Those with one vehicle stand together. Valid until the next search.</summary>
    public ReadOnlySpan<Encounter> Find(MapView view)
    {
        _count = 0;
        if (view.Own is null || view.Roads is not { } map)
        {
            return [];
        }

        ref readonly var own = ref view.Vehicles[0];
        Span<HorizonLane> ownTurns = stackalloc HorizonLane[Horizon.UsualCapacity];
        Span<HorizonLane> otherLanes = stackalloc HorizonLane[Horizon.UsualCapacity];
        ownTurns = GivingWay(map, ownTurns[..view.OwnHorizon(own.Speed * FarApart + Margin, ownTurns)]);
        foreach (ref readonly var other in ownTurns.IsEmpty ? [] : view.Vehicles[1..])
        {
            var count = Horizon.Fill(map, other.Match, other.Speed * Lookahead + Margin, otherLanes, other.Odds);
            foreach (var otherLane in otherLanes[..count])
            {
                foreach (var ownTurn in map.Lanes[otherLane.Lane].IsTurn ? ownTurns : [])
                {
                    Pair(map, own, ownTurn, other, otherLane);
                }
            }
        }

        return _found.AsSpan(0, _count);
    }

    public static bool IsCrossTraffic(in Conflict conflict) =>
        conflict.Right == RightOfWay.Theirs && Math.Abs(conflict.Angle) > FlattestAngle && !Precedence.IsOncoming(conflict);

    private static Span<HorizonLane> GivingWay(RoadMap map, Span<HorizonLane> lanes)
    {
        var kept = 0;
        foreach (var lane in lanes)
        {
            foreach (var conflict in lane.Probability > NeighbourPaths.LeastWeight ? map.Conflicts(lane.Lane) : [])
            {
                if (IsCrossTraffic(conflict))
                {
                    lanes[kept++] = lane;
                    break;
                }
            }
        }

        return lanes[..kept];
    }

    private void Pair(RoadMap map, in Placement own, in HorizonLane ownTurn, in Placement other, in HorizonLane otherTurn)
    {
        var probability = own.Match.Probability * ownTurn.Probability * other.Match.Probability * otherTurn.Probability;
        foreach (var conflict in probability > NeighbourPaths.LeastWeight ? map.Conflicts(ownTurn.Lane) : [])
        {
            if (conflict.Other == otherTurn.Lane && IsCrossTraffic(conflict))
            {
                var ours = Towards(map, conflict.Zone, own, ownTurn);
                var theirs = Towards(map, conflict.OtherZone, other, otherTurn);
                if (ours.Distance > 0 && !theirs.HasLeft && Math.Abs(ours.Entry(hold: 1) - theirs.Entry(hold: 1)) < FarApart)
                {
                    var isAllWay = map.Lanes[map.Lanes[otherTurn.Lane].Previous].Control == Control.Stop;
                    Add(new Encounter(other.Id, ownTurn.Lane, conflict, ours, theirs, probability) { IsAllWayStop = isAllWay });
                }
            }
        }
    }

    // Each car is taken to keep to its lane, so the map's error stands in for the other's error across its path.
    private Approach Towards(RoadMap map, Stretch zone, in Placement car, in HorizonLane turn)
    {
        var sigma = Math.Sqrt(car.Pose.Covariance.Along(car.Pose.Direction) + Portable.Square(mapSigma));
        var approach = new Approach(turn.Start + zone.Enter, car.Speed, car.Accel, car.Length + zone.Exit - zone.Enter, sigma);
        if (car.Accel >= -HeldMotion.Coasting)
        {
            return approach;
        }

        // Whoever brakes for a turn goes on braking until they are slow enough for it. A neighbour's braking shows late and
        // unevenly, so it is taken to be what the turn needs.
        var turning = ExitRoute.Of(map, turn.Lane, car.Speed).UsualSpeed(0);
        var needed = (car.Speed * car.Speed - turning * turning) / (2 * Math.Max(turn.Start, LeastSlowing));
        var braking = Math.Max(-car.Accel, car.Id == MapView.OwnId ? 0 : Math.Min(needed, MostForTurn));
        return approach with { Accel = -braking, LeastHold = (car.Speed - turning) / braking };
    }

    /// <summary>The most relevant vehicles are searched first, so it is the others that a full table loses.</summary>
    private void Add(in Encounter encounter)
    {
        if (_count < Capacity)
        {
            _found[_count++] = encounter;
        }
        else
        {
            overflow.Add();
        }
    }
}
