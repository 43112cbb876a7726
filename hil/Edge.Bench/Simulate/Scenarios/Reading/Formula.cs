using System.Text.RegularExpressions;
using Edge.Runtime.Core;

namespace Edge.Bench.Scenarios;

/// <summary>
/// Evaluates what follows the "=" of a value such as "=speed / 3.6 * 5". A mistake is a <see cref="FormatException"/>.
/// </summary>
internal sealed partial class Formula
{
    // It bounds the depth of the recursion too.
    private const int MaxLength = 500;

    private static readonly string[][] WeakestFirst =
        [["||"], ["&&"], ["==", "!="], ["<", "<=", ">", ">="], ["+", "-"], ["*", "/"]];

    private readonly Queue<string> _tokens;
    private readonly IReadOnlyDictionary<string, object> _names;

    private Formula(string text, IReadOnlyDictionary<string, object> names) =>
        (_tokens, _names) = (new Queue<string>(Token().Matches(text).Select(match => match.Value)), names);

    public static object Evaluate(string text, IReadOnlyDictionary<string, object> names)
    {
        var formula = text.Length <= MaxLength ? new Formula(text, names) : throw new FormatException("is too long; shorten it");
        var value = formula.Operation(0);
        return formula._tokens.TryPeek(out var extra)
            ? throw new FormatException($"has {extra} where an operator belongs")
            : value;
    }

    [GeneratedRegex(@"[0-9]+\.?[0-9]*([eE][-+]?[0-9]+)?|\w+|'[^']*'|[<>=!]=|&&|\|\||\S")]
    private static partial Regex Token();

    private static double Number(object value) =>
        value as double? ?? throw new FormatException($"has {value} where a number belongs");

    private static bool Flag(object value) =>
        value as bool? ?? throw new FormatException($"has {value} where true or false belongs");

    private static object Apply(object left, string sign, object right) => sign switch
    {
        "||" => Flag(left) | Flag(right),
        "&&" => Flag(left) & Flag(right),
        "==" => left.Equals(right),
        "!=" => !left.Equals(right),
        "<" => Number(left) < Number(right),
        "<=" => Number(left) <= Number(right),
        ">" => Number(left) > Number(right),
        ">=" => Number(left) >= Number(right),
        "+" => Number(left) + Number(right),
        "-" => Number(left) - Number(right),
        "*" => Number(left) * Number(right),
        _ => Number(left) / Number(right),
    };

    private object Operation(int level)
    {
        if (level == WeakestFirst.Length)
        {
            return Operand();
        }

        var value = Operation(level + 1);
        while (_tokens.TryPeek(out var sign) && WeakestFirst[level].Contains(sign))
        {
            value = Apply(value, _tokens.Dequeue(), Operation(level + 1));
        }

        return value;
    }

    private object Operand() => (_tokens.TryDequeue(out var token) ? token : throw new FormatException("ends too soon")) switch
    {
        "-" => -Number(Operand()),
        "!" => !Flag(Operand()),
        "(" => Before(")"),
        "true" or "false" => token == "true",
        ['\'', .. var text, '\''] => text,
        [>= '0' and <= '9', ..] => double.Parse(token),
        _ when Take("(") => Call(token),
        _ => _names.GetValueOrDefault(token)
            ?? throw new FormatException(
                $"names {token}, which is not in [sweep] or [[case]]; {Spelling.Advice(token, _names.Keys)}"),
    };

    private object Call(string function) => function switch
    {
        "abs" => Math.Abs(Number(Before(")"))),
        "min" => Math.Min(Number(Before(",")), Number(Before(")"))),
        "max" => Math.Max(Number(Before(",")), Number(Before(")"))),
        "if" => (Flag(Before(",")), Before(","), Before(")")) is var (condition, then, otherwise) && condition ? then : otherwise,
        _ => throw new FormatException($"calls {function}; use abs, if, max or min"),
    };

    private object Before(string closing) =>
        Operation(0) is var value && Take(closing) ? value : throw new FormatException($"lacks a {closing}");

    private bool Take(string token) => _tokens.TryPeek(out var next) && next == token && _tokens.TryDequeue(out _);
}
