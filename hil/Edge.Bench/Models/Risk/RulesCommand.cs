using System.CommandLine;
using Edge.Algorithms.MaxEntropy;
using Edge.Bench.Assess;
using Edge.Bench.Evidence;
using Edge.Drivers.Files;
using Edge.Runtime.Core;
using Edge.Runtime.Prediction;

namespace Edge.Bench.Risk;

/// <summary>`edge-bench rules`: counts a model's rules in tracks, solves it, checks it, and writes it for the box.</summary>
internal static class RulesCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("rules")
        {
            Description = "A rule file.",
            DefaultValueFactory = _ => RiskSettings.ShippedRules,
        };
        var tracks = new Option<string[]>("--tracks")
        {
            Description = "CSV tracks or SUMO FCD, in which the rules under \"counted:\" are counted anew.",
            AllowMultipleArgumentsPerToken = true,
        };
        var data = new Option<string?>("--data")
        {
            Description = "A folder of real conflicts and ordinary driving, in which those under \"observed:\" are counted too.",
        };
        var rulesOut = new Option<string?>("--rules-out") { Description = "Write the rules here, as counted." };
        var modelOut = new Option<string?>("--out")
        {
            Description = "Write the solved model here, for risk.model in the configuration.",
        };
        var command = new Command("rules", "Derive the car-following rules from tracks, and solve their maximum-entropy model.")
        {
            file, tracks, data, rulesOut, modelOut,
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetValue(file)!;
            try
            {
                var (trackFiles, folder) = (parsed.GetValue(tracks) ?? [], parsed.GetValue(data));
                return Run(path, trackFiles, folder, parsed.GetValue(rulesOut), parsed.GetValue(modelOut));
            }
            catch (InvalidDataException error)
            {
                throw new InputException(path, error.Message);
            }
        });
        return command;
    }

    private static int Run(string path, string[] tracks, string? data, string? rulesOut, string? modelOut)
    {
        // Rules may be counted anew in their own file.
        OutputFile.RefuseOverwriting(rulesOut, tracks);
        OutputFile.RefuseOverwriting(modelOut, [path, .. tracks]);
        var text = new SetupFiles().ReadText(path);
        text = data is null ? text : Observe(new RuleFile(text, path), data);
        text = tracks.Length == 0 ? text : Recount(new RuleFile(text, path), tracks);
        if (rulesOut is not null)
        {
            OutputFile.Write(rulesOut, text);
        }

        var model = MaxEntropySolver.Solve(new RuleFile(text, path).Set);
        var table = RiskTable.Of(model);
        var breaches = TtcOrder.Breaches(table).ToList();
        Print(model, breaches.Count);
        if (breaches.Count > 0)
        {
            Console.Error.WriteLine(
                $"{path}: the risk falls as the TTC shrinks, so no model was written; for one, {breaches[0]}");
            return CommandShell.CheckFailed;
        }

        if (modelOut is not null)
        {
            OutputFile.Write(modelOut, table.ToBytes());
        }

        return CommandShell.Fine;
    }

    private static string Recount(RuleFile rules, string[] tracks)
    {
        var counter = new RuleCounter(rules.Set.Variables, tracks.SelectMany(TrackFile.Read));
        return rules.Recount(counter.Count, string.Join(", ", tracks.Select(Path.GetFileName)).ReplaceLineEndings(" "));
    }

    private static string Observe(RuleFile rules, string data)
    {
        static void Tell(string remark) => Console.Error.WriteLine($"edge-bench: {remark}");
        var cases = new ForwardCases(data, Tell).Read();
        var conflicts = cases.Count(each => each is ConflictCase);
        if (conflicts == 0 || conflicts == cases.Count)
        {
            throw new InputException(data, "needs both conflicts and ordinary driving; docs/risk.md lists their files");
        }

        var observed = Work.WithProgress("counting", cases, each => ObservedFollowing.Of(each, each.Drive.Box));
        var counter = new RuleCounter(rules.Set.Variables, observed.SelectMany(each => each));
        var source = $"{conflicts} conflicts and {cases.Count - conflicts} ordinary drives";
        return rules.Recount(counter.Count, source, withOutcomes: true);
    }

    private static void Print(JointDistribution model, int breaches)
    {
        using var output = JsonLines.ToStandardOutput();
        var json = output.Begin();
        json.WriteNumber("variables", model.Set.Variables.Length);
        json.WriteNumber("cells", model.Set.Cells);
        json.WriteNumber("rules", model.Set.Rules.Length);
        json.WriteNumber("entropy", Math.Round(model.EntropyBits, 6));
        json.WriteNumberOrNull("worst_rule_error", model.WorstRuleError);
        json.WriteNumber("falls_with_ttc", breaches);
        output.End();
    }
}
