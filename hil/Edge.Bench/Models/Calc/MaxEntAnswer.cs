using System.Text.Json;
using Edge.Algorithms.MaxEntropy;
using Edge.Runtime.Core;

namespace Edge.Bench.Calc;

/// <summary>`calc maxent`: solves the question's rules, and conditions the model.</summary>
internal static class MaxEntAnswer
{
    public static void Write(Question question, Utf8JsonWriter answer)
    {
        var declared = question["variables"];
        var variables = Array.ConvertAll(declared.Keys(), name => new Variable(name, States(declared[name]), []));
        if (variables.CountBy(variable => variable.Name).FirstOrDefault(named => named.Value > 1).Key is { } twice)
        {
            throw declared.Error($"has {twice} twice; remove one");
        }

        var rules = Array.ConvertAll(question.Optional("rules")?.Items() ?? [], rule => new Rule(
            $"{rule.Name} {rule.Json.GetRawText()}",
            Read(rule.Optional("if"), variables),
            Read(rule["then"], variables),
            rule["p"].Number(0, 1)));
        var (asked, given) = (Read(question["ask"], variables), Read(question.Optional("given"), variables));
        var model = MaxEntropySolver.Solve(new RuleSet(variables, rules));
        var probability = model.Probability(asked, given)
            ?? throw question["given"].Error("cannot happen under these rules; give something else");
        answer.WriteNumber("p", Math.Round(probability, 9));
        answer.WriteNumber("entropy", Math.Round(model.EntropyBits, 9));
    }

    private static string[] States(Question list) =>
        Array.ConvertAll(list.Items(), item => item.Text()) is var states && states.Distinct().Count() == states.Length
            ? states
            : throw list.Error("has a state twice; remove one");

    private static Proposition Read(Question? clauses, Variable[] variables) => clauses is { } all
        ? new Proposition(Array.ConvertAll(all.Keys(), name => ReadClause(all[name], name, variables)))
        : new Proposition();

    private static Clause ReadClause(Question states, string name, Variable[] variables)
    {
        var names = Array.ConvertAll(variables, variable => variable.Name);
        var place = Array.IndexOf(names, name) is >= 0 and var found
            ? found
            : throw states.Error($"is no variable; {Spelling.Advice(name, names)}");
        var known = variables[place].States;
        var items = states.Json.ValueKind == JsonValueKind.String ? [states] : states.Items();
        return new Clause(place, items.Aggregate(0UL, (bits, item) => Array.IndexOf(known, item.Text()) is >= 0 and var state
            ? bits | 1UL << state
            : throw item.Error($"is no state of {name}; {Spelling.Advice(item.Text(), known)}")));
    }
}
