using System.Globalization;
using System.Text.RegularExpressions;
using Edge.Algorithms.MaxEntropy;
using Edge.Runtime.Core;

namespace Edge.Runtime.Prediction;

/// <summary>The two sides of a rule: "1.1 &lt;= ttc &lt; 1.5 and reaction = usual or slow".</summary>
internal static partial class RuleSyntax
{
    public static Proposition Proposition(string text, List<Variable> variables) =>
        new([.. And.Split(text.Trim()).Where(clause => clause != "").Select(clause => ReadClause(clause, variables))]);

    public static double Number(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            ? number
            : throw new InvalidDataException($"\"{text}\" is no number; write one such as 0.75");

    [GeneratedRegex(@"\s+and\s+|,\s+")]
    private static partial Regex And { get; }

    [GeneratedRegex(@"^(?:(?<low>[-+\d.,]+)\s*<=?\s*)?(?<name>\w+)\s*"
        + @"(?:<=?\s*(?<high>\S+)|>=?\s*(?<low>\S+)|=\s*(?<state>\S+)(?:\s+or\s+(?<state>\S+))*)$")]
    private static partial Regex ClauseText { get; }

    private static Clause ReadClause(string text, List<Variable> variables)
    {
        var match = ClauseText.Match(text);
        if (!match.Success || match.Groups["low"].Captures.Count > 1)
        {
            throw new InvalidDataException(
                $"\"{text}\" is not understood; write it like \"1.1 <= ttc < 1.5\" or \"conflict = yes\"");
        }

        var name = match.Groups["name"].Value;
        var place = variables.FindIndex(variable => variable.Name == name) is >= 0 and var found
            ? found
            : throw new InvalidDataException(
                $"{name} is not declared above; {Spelling.Advice(name, variables.Select(known => known.Name))}");
        var variable = variables[place];
        if (match.Groups["state"].Success != (variable.Edges.Length == 0))
        {
            throw new InvalidDataException($"{name} is compared the wrong way; use < or >= for a measure, and = for a variable");
        }

        var first = match.Groups["low"] is { Success: true } low ? StateAbove(low.Value, variable) : 0;
        var end = match.Groups["high"] is { Success: true } high ? StateAbove(high.Value, variable) : variable.States.Length;
        var states = variable.Edges.Length > 0
            ? Enumerable.Range(first, Math.Max(0, end - first))
            : match.Groups["state"].Captures.Select(state => StateNamed(state.Value, variable));
        return new Clause(place, states.Aggregate(0UL, (bits, state) => bits | 1UL << state));
    }

    private static int StateAbove(string edge, Variable measure) =>
        Array.IndexOf(measure.Edges, Number(edge)) is >= 0 and var index
            ? index + 1
            : throw new InvalidDataException(
                $"{edge} is no edge of {measure.Name}; use one of {string.Join(' ', measure.Edges)}, or declare it");

    private static int StateNamed(string name, Variable variable) => Array.IndexOf(variable.States, name) is >= 0 and var index
        ? index
        : throw new InvalidDataException($"{name} is no state of {variable.Name}; {Spelling.Advice(name, variable.States)}");
}
