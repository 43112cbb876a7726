using Edge.Algorithms.MaxEntropy;
using Edge.Bench.Assess;

namespace Edge.Bench.Risk;

/// <summary>Counts how often a rule's conclusion holds in recorded car following, where its condition does.</summary>
internal sealed class RuleCounter
{
    /// <summary>Below this a car is waiting, not following, m/s.</summary>
    public const double LeastSpeed = 2;

    private const int FewestSamples = 20;

    /// <summary>Accelerations are taken over this long, as the box's filters do, s.</summary>
    private const double AccelSpan = 0.5;

    private readonly Variable[] _variables;
    private readonly Dictionary<int, (int[] States, int Count)> _cells = [];

    /// <summary>For each variable, its state in a sample; null where the samples do not tell it.</summary>
    private readonly Func<Observation, int>?[] _readers;

    public RuleCounter(Variable[] variables, IEnumerable<Track> tracks)
        : this(variables, tracks.SelectMany(MeasuresIn).Select(measures => new Observation(measures, false)), fromLoop: false)
    {
    }

    public RuleCounter(Variable[] variables, IEnumerable<Observation> observations)
        : this(variables, observations, fromLoop: true)
    {
    }

    private RuleCounter(Variable[] variables, IEnumerable<Observation> observations, bool fromLoop)
    {
        _variables = variables;
        _readers = Array.ConvertAll(variables, variable => ReaderOf(variable, fromLoop));
        foreach (var observation in observations)
        {
            var states = Array.ConvertAll(_readers, reader => reader?.Invoke(observation) ?? 0);
            var cell = states.Index().Aggregate(0, (sum, state) => sum * variables[state.Index].States.Length + state.Item);
            _cells[cell] = (states, _cells.GetValueOrDefault(cell).Count + 1);
        }
    }

    /// <summary>Half a sample is added to each side, since no count proves a certainty.</summary>
    public (double Share, int Samples) Count(Rule rule)
    {
        Clause[] clauses = [.. rule.If.Clauses, .. rule.Then.Clauses];
        if (Array.FindAll(clauses, clause => _readers[clause.Variable] is null) is [var odd, ..])
        {
            throw new InvalidDataException(
                $"{rule.Name} speaks of {_variables[odd.Variable].Name}, which the samples do not tell, so it cannot be counted; "
                + "give it an \"origin:\"");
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

    private static Func<Observation, int>? ReaderOf(Variable variable, bool fromLoop)
    {
        var (measure, yes) = (Array.IndexOf(FollowingMeasures.Names, variable.Name), Array.IndexOf(variable.States, "yes"));
        if (measure is >= 0 and not FollowingMeasures.PetIndex && (fromLoop || measure != FollowingMeasures.CrashIndex))
        {
            return sample => FollowingMeasures.StateOf(sample.Measures[measure]!.Value, variable.Edges);
        }

        return fromLoop && variable is { Name: "conflict", States.Length: 2 } && yes >= 0
            ? sample => sample.IsConflict ? yes : 1 - yes
            : null;
    }

    private static IEnumerable<FollowingMeasures> MeasuresIn(Track track)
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
                yield return FollowingMeasures.Of(now.Gap!.Value, now.Speed, closing, leadAccel, accel);
            }
        }
    }
}
