using Edge.Algorithms;
using Edge.Algorithms.Maps;
using Edge.Algorithms.Numerics;
using Edge.Drivers.Files;

namespace Edge.Bench.Junctions;

/// <summary>Draws approaches on priority roads, half of which turn off. Threads may share it, each with its own random.</summary>
internal sealed class TurnCases(TestGround ground)
{
    /// <summary>Before the moment to judge: time for the own filter to settle, and for the plans to see the slowing, s.</summary>
    private const double RunUp = 9;

    /// <summary>After a shorter lane, the junction before is still the box's concern, m.</summary>
    private const double LeastApproach = 50;

    /// <summary>A flatter fork is no turn, and calls for no slowing, rad.</summary>
    private const double LeastAngle = 1;

    private readonly int[] _turns = [.. ground.Turns.Where(turn => IsTurnOffPriorityRoad(ground.Map, turn))];

    public int Sites => _turns.Length;

    /// <summary>The scene ends with the turn. Whoever only judges it may stop at <see cref="TurnCase.Moment"/>.</summary>
    public TurnCase Draw(SeededRandom random)
    {
        if (Sites == 0)
        {
            throw new InputException(ground.Name, "has no junction to turn off a priority road; use a larger map");
        }

        var turn = _turns[random.Index(_turns.Length)];
        var straightOn = ground.Map.Lanes[ground.Map.Lanes[turn].Previous].FirstNext;
        var turns = random.Chance(0.5);
        var (taken, notTaken) = turns ? (turn, straightOn) : (straightOn, turn);
        var passage = ground.PassageOf(taken);
        var drive = JunctionDrive.WithPriority(passage, indicates: false, random);
        var start = TurnCase.MomentOf(drive.Trace, passage.Line, TurnCase.Reserve) - RunUp;
        var end = drive.Trace.TimeAt(passage.Line + Math.Max(passage.Turn.Length, ground.Map.Lanes[notTaken].Length));
        var ego = ground.WithBox(drive.From(start, "ego"));
        var scene = ground.Scene("turn-intent", end - start, random.Index(int.MaxValue), ego);
        return new TurnCase(CaseText.Of(drive), scene, turns, taken, notTaken, Rehearsal.Of(scene).Trace, passage.Line);
    }

    private static bool IsTurnOffPriorityRoad(RoadMap map, int turn) =>
        map.Lanes[map.Lanes[turn].Previous] is { Control: Control.Priority, Length: >= (float)LeastApproach } approach
        && map.Lanes[approach.FirstNext].Turn == Side.None
        && Math.Abs(map.AngleOf(turn)) > LeastAngle && turn != approach.FirstNext;
}
