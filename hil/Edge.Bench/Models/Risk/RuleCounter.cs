using Edge.Algorithms.MaxEntropy;
using Edge.Bench.Assess;

namespace Edge.Bench.Risk;

/// <summary>Counts how often a rule's conclusion holds in recorded car following, where its condition does.</summary>
internal sealed class RuleCounter(Variable[] variables)
{
    private const int FewestSamples = 20;

    /// <summary>Accelerations are taken over this long, as the box's filters do, s.</summary>
    private const double AccelSpan = 0.5;

    /// <summary>Below this a car is waiting, not following, m/s.</summary>
    private const double LeastSpeed = 2;

    private readonly int[] _measures =
        Array.ConvertAll(variables, variable => Array.IndexOf(FollowingMeasures.Names, variable.Name));
    private readonly Dictionary<int, (int[] States, int Count)> _cells = [];

    public void Add(Track track)
    {
        var (samples, earlier) = (track.Samples, 0);
        foreach (var now in samples)
        {
            while (earlier + 1 < samples.Count && samples[earlier + 1].T <= now.T - AccelSpan + 1e-6)
            {
                earlier++;
            }

            var (before, elapsed) = (samples[earlier], now.T - samples[earlier].T);
            var closing = now.Speed - now.LeadSpeed;
            var meanClosing = (closing + before.Speed - before.LeadSpeed) / 2;
            var sameLead = Math.Abs(now.Gap - before.Gap + meanClosing * elapsed ?? double.NaN) < 2;
            if (now.Speed >= LeastSpeed && sameLead && elapsed is > AccelSpan - 1e-6 and < 4 * AccelSpan)
            {
                var (leadAccel, accel) = ((now.LeadSpeed - before.LeadSpeed) / elapsed, (now.Speed - before.Speed) / elapsed);
                Add(FollowingMeasures.Of(now.Gap!.Value, now.Speed, closing, leadAccel, accel));
            }
        }
    }

    /// <summary>Half a sample is added to each side, since no count proves a certainty.</summary>
    public (double Share, int Samples) Count(Rule rule)
    {
        if (rule.If.Clauses.Concat(rule.Then.Clauses).Any(clause => _measures[clause.Variable] < 0))
        {
            throw new InvalidDataException(
                $"{rule.Name} speaks of more than measures, so it cannot be counted; give it an \"origin:\"");
        }

        var cells = _cells.Values.Where(cell => rule.If.HoldsIn(cell.States)).ToList();
        var all = cells.Sum(cell => cell.Count);
        var following = cells.Where(cell => rule.Then.HoldsIn(cell.States)).Sum(cell => cell.Count);
        return all >= FewestSamples
            ? ((following + 0.5) / (all + 1), all)
            : throw new InvalidDataException(
                $"{rule.Name} rests on {all} samples, but needs {FewestSamples}; "
                + "give more tracks with gap and lead_speed, or remove it");
    }

    private void Add(FollowingMeasures measures)
    {
        int[] states = [.. _measures.Select((measure, i) =>
            measure < 0 ? 0 : FollowingMeasures.StateOf(measures[measure]!.Value, variables[i].Edges))];
        var cell = states.Index().Aggregate(0, (sum, state) => sum * variables[state.Index].States.Length + state.Item);
        _cells[cell] = (states, _cells.GetValueOrDefault(cell).Count + 1);
    }
}
