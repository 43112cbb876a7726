using System.Runtime.Intrinsics;

namespace Edge.Algorithms.MaxEntropy;

/// <param name="Severity">The probability that a collision would be severe.</param>
/// <param name="SevereConflict">The probability of both.</param>
/// <param name="IsForecast">Whether the forecast of the lead is among what they rest on.</param>
internal readonly record struct FollowingRisk(double Conflict, double Severity, double SevereConflict, bool IsForecast = false);

/// <summary>
/// A solved car-following model, summed in advance for every choice of missing measures, so that an answer is one
/// look-up. Each measure has one state more than in the model: "not measured".
/// </summary>
internal sealed class RiskTable
{
    public const int MostEntries = 1 << 18;

    private static readonly SealedFile Format = new("EDGM", Version: 2, "edge-bench rules");

    private readonly double[][] _edges;
    private readonly int[] _strides;
    private readonly Vector128<float>[] _measured;

    /// <summary>The probability of these states with anything, a conflict, a severe collision, and both.</summary>
    private readonly Vector128<float>[] _sums;

    /// <param name="edges">Of each measure, in the order of <see cref="FollowingMeasures.Names"/>.</param>
    /// <param name="measured">The entries without "not measured".</param>
    private RiskTable(double[][] edges, Vector128<float>[] measured)
    {
        (_edges, _strides, _measured) = (edges, new int[edges.Length], measured);
        var (sums, stride) = (measured, 1);
        for (var measure = edges.Length - 1; measure >= 0; measure--)
        {
            _strides[measure] = stride;
            sums = edges[measure] is [] ? sums : WithSums(sums, edges[measure].Length + 1, stride);
            stride *= Missing(edges[measure]) + 1;
        }

        _sums = sums;
    }

    public static RiskTable Parse(byte[] file)
    {
        using var reader = Format.Open(file);

        // Version 1 ends before the forecast, and so has one state of each measure from there on.
        var stored = SealedFile.VersionOf(file) < 2 ? FollowingMeasures.CrashIndex : FollowingMeasures.Names.Length;
        return Checked(
            [.. FollowingMeasures.Names.Select((_, measure) => measure < stored ? reader.ReadArray<double>() : [])],
            _ => reader.ReadArray<Vector128<float>>());
    }

    /// <param name="model">Needs the variables `conflict` and `severe`, each with a state `yes`.</param>
    public static RiskTable Of(JointDistribution model)
    {
        var variables = model.Set.Variables;
        var places = Array.ConvertAll(
            FollowingMeasures.Names, name => Array.FindIndex(variables, variable => variable.Name == name));
        var edges = Array.ConvertAll(places, place => place < 0 ? [] : variables[place].Edges);
        var (conflict, severe) = (Yes(variables, "conflict"), Yes(variables, "severe"));
        return Checked(edges, count =>
        {
            var (sums, cell) = (new Vector256<double>[count], 0);
            foreach (var states in model.Set.AllStates())
            {
                var entry = places.Index()
                    .Aggregate(0, (sum, at) => sum * (edges[at.Index].Length + 1) + (at.Item < 0 ? 0 : states[at.Item]));
                var (isConflict, isSevere) = (conflict.HoldsIn(states) ? 1.0 : 0, severe.HoldsIn(states) ? 1.0 : 0);
                sums[entry] += Vector256.Create(1, isConflict, isSevere, isConflict * isSevere) * model.Cells[cell++];
            }

            return Array.ConvertAll(sums, sum => Vector128.Narrow(sum.GetLower(), sum.GetUpper()));
        });
    }

    public ReadOnlySpan<double> Edges(int measure) => _edges[measure];

    public byte[] ToBytes() => Format.Seal(writer =>
    {
        Array.ForEach(_edges, writer.WriteArray);
        writer.WriteArray(_measured);
    });

    public FollowingRisk Assess(in FollowingMeasures measures)
    {
        Span<int> toMissing = stackalloc int[_edges.Length];
        var entry = 0;
        for (var i = 0; i < _edges.Length; i++)
        {
            var missing = Missing(_edges[i]);
            var state = measures[i] is { } value && !double.IsNaN(value) ? FollowingMeasures.StateOf(value, _edges[i]) : missing;
            entry += state * _strides[i];
            toMissing[i] = (missing - state) * _strides[i];
        }

        // Where a certain rule says that the measures cannot go together, one is set aside;
        // failing that, all but the TTC; then all.
        for (var i = _edges.Length - 1; i > 0 && _sums[entry][0] == 0; i--)
        {
            entry += _sums[entry + toMissing[i]][0] > 0 ? toMissing[i] : 0;
        }

        for (var i = _edges.Length - 1; i >= 0 && _sums[entry][0] == 0; i--)
        {
            entry += toMissing[i];
        }

        var given = _sums[entry] / _sums[entry][0];
        return new FollowingRisk(given[1], given[2], given[3], IsForecast: toMissing[FollowingMeasures.CrashIndex] > 0);
    }

    /// <summary>The state "not measured". For a measure that the model does not know, it is the only one.</summary>
    private static int Missing(double[] edges) => edges is [] ? 0 : edges.Length + 1;

    private static RiskTable Checked(double[][] edges, Func<int, Vector128<float>[]> entries)
    {
        if (edges.Aggregate(1.0, (product, list) => product * (Missing(list) + 1)) is > MostEntries and var size)
        {
            throw new InvalidDataException(
                $"the measures need a table of {size:0} entries, but the limit is {MostEntries}; use fewer edges");
        }

        var count = edges.Aggregate(1, (product, list) => product * (list.Length + 1));
        return entries(count) is var measured && measured.Length == count
            ? new RiskTable(edges, measured)
            : throw new InvalidDataException("does not fit its own measures; make it again");
    }

    private static Proposition Yes(Variable[] variables, string name) =>
        Array.FindIndex(variables, variable => variable.Name == name && variable.States.Contains("yes")) is >= 0 and var place
            ? new Proposition(new Clause(place, 1UL << Array.IndexOf(variables[place].States, "yes")))
            : throw new InvalidDataException($"the box asks the model for {name}; add the line \"variable {name}: no yes\"");

    private static Vector128<float>[] WithSums(Vector128<float>[] entries, int states, int stride)
    {
        var wider = new Vector128<float>[entries.Length / states * (states + 1)];
        for (var block = 0; block < entries.Length / (states * stride); block++)
        {
            var target = wider.AsSpan(block * (states + 1) * stride);
            entries.AsSpan(block * states * stride, states * stride).CopyTo(target);
            for (var i = 0; i < states * stride; i++)
            {
                target[states * stride + i % stride] += target[i];
            }
        }

        return wider;
    }
}
