using System.Text.RegularExpressions;
using Edge.Algorithms.MaxEntropy;
using Edge.Drivers.Files;
using Edge.Runtime.Core;

namespace Edge.Runtime.Prediction;

/// <summary>A model as an engineer writes it: variables, then rules under their origins. See docs/risk.md.</summary>
internal sealed partial class RuleFile
{
    private const int NewestVersion = 2;

    private readonly List<Variable> _variables = [];
    private readonly List<Rule> _rules = [];
    private readonly List<(int Line, string Kind, Rule Rule)> _counted = [];
    private readonly List<(int Line, string Kind)> _countedHeadings = [];
    private readonly string[] _lines;
    private string? _heading;

    public RuleFile(string text, string path)
    {
        _lines = text.Split('\n');
        for (var line = 0; line < _lines.Length; line++)
        {
            try
            {
                Read(_lines[line].Split('#')[0].Trim().Replace('−', '-').Replace("≤", "<=").Replace("≥", ">="), line);
            }
            catch (InvalidDataException error)
            {
                throw new InputException(path, line + 1, error.Message);
            }
        }
    }

    public RuleSet Set => new([.. _variables], [.. _rules]);

    /// <summary>The file's text, with the rules under "counted:" counted anew.</summary>
    /// <param name="source">Names the samples, as those rules' origin.</param>
    /// <param name="withOutcomes">Whether the samples tell conflicts, so that the rules under "observed:" count too.</param>
    public string Recount(Func<Rule, (double Share, int Samples)> counter, string source, bool withOutcomes = false)
    {
        var lines = (string[])_lines.Clone();
        bool IsCounted(string kind) => withOutcomes || kind == "counted";
        _countedHeadings.FindAll(each => IsCounted(each.Kind)).ForEach(each => lines[each.Line] = $"{each.Kind}: {source}");
        foreach (var (line, _, rule) in _counted.Where(each => IsCounted(each.Kind)))
        {
            var (share, count) = counter(rule);
            lines[line] = $"{lines[line][..(lines[line].IndexOf(')') + 1)]} = {share:0.######}   # of {count} samples";
        }

        return string.Join('\n', lines);
    }

    [GeneratedRegex(@"^[Pp]\s*\((?<then>[^|()]+)(\|(?<if>[^|()]+))?\)\s*=\s*(?<p>\S+)$")]
    private static partial Regex RuleLine { get; }

    [GeneratedRegex(@"^(?<kind>measure|variable)\s+(?<name>[^\W\d]\w*)\s*:(?<states>.*)$")]
    private static partial Regex VariableLine { get; }

    [GeneratedRegex(@"^(?<kind>origin|counted|observed)\s*:\s*\S")]
    private static partial Regex HeadingLine { get; }

    private void Read(string text, int line)
    {
        if (RuleLine.Match(text) is { Success: true } rule)
        {
            AddRule(rule, line);
        }
        else if (VariableLine.Match(text) is { Success: true } variable)
        {
            AddVariable(
                variable.Groups["kind"].Value == "measure",
                variable.Groups["name"].Value,
                Words(variable.Groups["states"].Value));
        }
        else if (HeadingLine.Match(text) is { Success: true } heading)
        {
            _heading = heading.Groups["kind"].Value;
            _countedHeadings.AddRange(_heading == "origin" ? [] : [(line, _heading)]);
        }
        else if (Words(text) is ["version", var version] && RuleSyntax.Number(version) > NewestVersion)
        {
            throw new InvalidDataException($"has version {version}, but this Edge reads up to {NewestVersion}; update Edge");
        }
        else if (Words(text) is not ([] or ["version", _]))
        {
            throw new InvalidDataException(
                "is not understood; write \"measure NAME: EDGES\", \"variable NAME: STATES\", "
                + "\"origin: TEXT\" or \"P(THEN | IF) = NUMBER\"");
        }
    }

    private void AddVariable(bool isMeasure, string name, string[] words)
    {
        var edges = isMeasure ? Array.ConvertAll(words, RuleSyntax.Number) : [];
        var problem = name switch
        {
            _ when _variables.Exists(known => known.Name == name) => "is declared twice; remove one",
            _ when isMeasure && !FollowingMeasures.Names.Contains(name) =>
                $"is no measure; {Spelling.Advice(name, FollowingMeasures.Names)}",
            _ when !isMeasure && FollowingMeasures.Names.Contains(name) => "is measured by the box; declare it with \"measure\"",
            _ when words.Length is 0 or >= RuleSet.MostStates =>
                $"needs from 1 to {RuleSet.MostStates - 1} words after the colon",
            _ when words.Distinct().Count() < words.Length => "has a state or an edge twice; remove one",
            _ when !edges.SequenceEqual(edges.Order()) => "has edges out of order; list them from the lowest",
            _ => null,
        };
        _variables.Add(problem is null
            ? new Variable(name, isMeasure ? [.. words, "above"] : words, edges)
            : throw new InvalidDataException($"{name} {problem}"));
    }

    private void AddRule(Match match, int line)
    {
        var probability = RuleSyntax.Number(match.Groups["p"].Value);
        if (_heading is null || probability is < 0 or > 1)
        {
            throw new InvalidDataException(_heading is null
                ? "the rule has no origin; put a line \"origin: where it comes from\" above it"
                : $"the probability is {probability}; use a value from 0 to 1");
        }

        _rules.Add(new Rule(
            $"line {line + 1}, {match.Value}",
            RuleSyntax.Proposition(match.Groups["if"].Value, _variables),
            RuleSyntax.Proposition(match.Groups["then"].Value, _variables),
            probability));
        _counted.AddRange(_heading == "origin" ? [] : [(line, _heading, _rules[^1])]);
    }

    private static string[] Words(string text) =>
        [.. text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(word => word.TrimEnd(','))];
}
