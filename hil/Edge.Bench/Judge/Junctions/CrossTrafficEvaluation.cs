using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;
using Edge.Runtime.Core;
using Edge.Runtime.Warnings;

namespace Edge.Bench.Junctions;

/// <summary>Runs junction cases through the box, and notes when it and each simpler rule would have warned.</summary>
internal static class CrossTrafficEvaluation
{
    /// <summary>Each of these gets one approach for every four on which the own driver must give way.</summary>
    private static readonly JunctionKind[] FurtherKinds =
        [JunctionKind.OtherRunsSign, JunctionKind.OtherStops, JunctionKind.AllWayStop];

    /// <summary>The kind of each approach, as far as the map has places for it.</summary>
    public static List<JunctionKind> Programme(JunctionCases cases, int approaches, SeededRandom random)
    {
        var givingWay = Enumerable.Range(0, approaches).Select(_ => random.Uniform() switch
        {
            < 0.35 => JunctionKind.OwnRunsSign,
            < 0.5 => JunctionKind.OwnPullsOut,
            _ => JunctionKind.OwnStops,
        });
        var further = FurtherKinds.SelectMany(kind => Enumerable.Repeat(kind, (approaches + 3) / 4));
        return [.. givingWay.Concat(further).Where(kind => cases.Sites(kind) > 0)];
    }

    public static ApproachOutcome Watch(JunctionCase drawn)
    {
        var (run, plain) = (new SceneRun(drawn.Scene), new PlainCrossingRule());
        var (loop, due) = (run.Ego.Loop, new double?[WarningRule.All.Length, WarningRule.WarnTimes.Length]);
        var settings = loop.Setup.Settings.CrossTraffic;
        var swept =
            Array.ConvertAll(WarningRule.WarnTimes, time => settings with { Rules = settings.Rules with { WarnTime = time } });
        var search = new EncounterSearch(loop.Setup.Settings.Map.Sigma, new Counter("overflow"));
        var isSwept = Conducts.Of(drawn).MustGiveWay();
        while (run.Step())
        {
            plain.Watch(loop.World, run.Traffic.Time);
            var isDue = isSwept && loop.World.Cycle % CrossTrafficStage.Every == 0;
            var encounters = isDue ? search.Find(loop.World.Map).ToArray() : [];
            for (var rule = 0; rule < WarningRule.All.Length && encounters.Length > 0; rule++)
            {
                for (var time = 0; time < swept.Length; time++)
                {
                    due[rule, time] ??= WarningRule.All[rule].Warns(encounters, swept[time]) ? run.Traffic.Time : null;
                }
            }
        }

        // A right of way that is being taken is the crash risk's to warn of.
        var warning =
            run.Ego.Alerts.FirstOrDefault(onset => onset is { Kind: "cross_traffic" or "crash_risk", Level: "warning" });
        return new ApproachOutcome(drawn, warning?.Time, plain.WarnedAt(), due);
    }
}
