using Edge.Algorithms.MaxEntropy;
using Edge.Bench.Evidence;
using Edge.Bench.Simulation;
using Edge.Runtime.Prediction;

namespace Edge.Bench.Risk;

/// <summary>What the box measured behind a lead, and whether it was time to warn.</summary>
internal readonly record struct Observation(FollowingMeasures Measures, bool IsConflict);

/// <summary>Plays real drives through the loop, and notes ten times a second what the risk model would be asked.</summary>
internal static class ObservedFollowing
{
    // A conflict lasts from a moment before the deadline of its warning until the driver would have to brake.
    private const double BeforeDeadline = 0.3; // s
    private const double AfterDeadline = 1.2; // s

    /// <summary>Of a conflict, only that time counts. Of ordinary driving, all that is not followed by hard braking.</summary>
    public static List<Observation> Of(ForwardCase drive, BoxPlan box)
    {
        var braking = drive is OrdinaryCase ordinary ? new HardBraking(ordinary) : null;
        var run = drive.Drive.Start(box);
        List<(double Time, FollowingMeasures Measures)> asked = [];
        while (run.Sense())
        {
            run.Respond();
            braking?.Watch(run);
            var world = run.Loop.World;
            if (world.Cycle % RiskStage.Every == RiskStage.Phase && world.Ego.Speed >= RuleCounter.LeastSpeed
                && world.Lead is { HasMoved: true } lead && RiskStage.MeasuresOf(lead, world) is var measures
                && measures is { Crash: not null })
            {
                asked.Add((run.Time, measures));
            }
        }

        bool Counts(double time) => drive is ConflictCase conflict
            ? time - conflict.Deadline is >= -BeforeDeadline and <= AfterDeadline
            : braking!.IsCalmAt(time);
        return [.. asked.Where(each => Counts(each.Time)).Select(each => new Observation(each.Measures, drive is ConflictCase))];
    }
}
