using System.CommandLine;
using System.Text.Json;
using Edge.Algorithms.Numerics;
using Edge.Bench.Radio;
using Edge.Drivers.Files;

namespace Edge.Bench.Junctions;

/// <summary>`edge-bench evaluate`: many seeded approaches on a map, through the real loop, and their score.</summary>
internal sealed class EvaluateCommand
{
    private readonly Argument<string> _map = new("map")
    {
        Description = "An .osm, an .osm.pbf or a compiled map; without one, the built-in town.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<int> _approaches = new("--approaches") { Description = "How many.", DefaultValueFactory = _ => 1000 };
    private readonly Option<long> _seed = new("--seed")
    {
        Description = "Of the drivers, places and errors.",
        DefaultValueFactory = _ => 1,
    };
    private readonly Option<double> _noise = new("--noise")
    {
        Description = "Each car's position error, m on each axis.",
        DefaultValueFactory = _ => 1,
    };
    private readonly Option<string> _config = new("--config") { Description = "The box's configuration." };
    private readonly Option<double> _loss = new("--loss")
    {
        Description = "The share of CAMs that are lost.",
        DefaultValueFactory = _ => TestGround.UsualAir.Loss,
    };
    private readonly Option<double> _delay = new("--delay")
    {
        Description = "Of each CAM, s.",
        DefaultValueFactory = _ => TestGround.UsualAir.Delay,
    };
    private readonly Option<string> _plot = new("--plot")
    {
        Description = "An SVG of each rule's benefit against its false warnings.",
    };

    public static Command Create() => new EvaluateCommand().Build();

    private Command Build()
    {
        var crossTraffic = new Command("cross-traffic", "Warnings in time against false ones, for the box and for simpler rules.")
        {
            _map, _approaches, _seed, _noise, _config, _loss, _delay, _plot,
        };
        var turnIntent = new Command("turn-intent", "How often cost-to-go tells a turn from straight on.")
        {
            _map, _approaches, _seed, _noise, _config,
        };
        crossTraffic.SetAction(CrossTraffic);
        turnIntent.SetAction(TurnIntent);
        return new Command("evaluate", "Score a function over many seeded approaches to a map's junctions.")
        {
            crossTraffic, turnIntent,
        };
    }

    private void CrossTraffic(ParseResult parsed)
    {
        OutputFile.RefuseOverwriting(parsed.GetValue(_plot), parsed.GetValue(_map), parsed.GetValue(_config));
        var air = new AirModel { Loss = InRange(parsed, _loss, 0, 1), Delay = InRange(parsed, _delay, 0, 10) };
        var (ground, random) = (Ground(parsed) with { Air = air }, new SeededRandom(parsed.GetValue(_seed)));
        var cases = new JunctionCases(ground);
        var kinds = CrossTrafficEvaluation.Programme(cases, Approaches(parsed), random);
        var sites = cases.Sites(JunctionKind.OwnStops) + cases.Sites(JunctionKind.AllWayStop);
        RefuseWithout(sites, ground, "where a car must give way");
        var score = new CrossTrafficScore(
            Drive(kinds.Count, sites, random, (i, each) => CrossTrafficEvaluation.Watch(cases.Draw(kinds[i], each))));
        using var lines = JsonLines.ToStandardOutput();
        foreach (var conduct in new Conduct?[] { null }.Concat(Enum.GetValues<Conduct>().Cast<Conduct?>()))
        {
            var json = lines.Begin();
            json.WriteString("drivers", conduct is null ? "all" : JsonNamingPolicy.SnakeCaseLower.ConvertName($"{conduct}"));
            json.WriteNumber("crashes", score.Crashes(conduct).Count());
            json.WriteNumber("stops", score.Stops(conduct).Count());
            Shares(json, ("reserve_1s", score.InTime(1, conduct)), ("reserve_1_5s", score.InTime(1.5, conduct)));
            Shares(json, ("benefit", score.Benefit(conduct)), ("false_warnings", score.Warned(conduct)));
            Shares(json, ("reserve_0_5s", score.InTime(0.5, conduct)), ("unwarned", score.Unwarned(conduct)));
            Shares(json, ("plain_reserve_1s", score.PlainInTime(1, conduct)));
            Shares(json, ("plain_false_warnings", score.PlainWarned(conduct)));
            lines.End();
        }

        foreach (var rule in score.Rules())
        {
            var json = lines.Begin();
            json.WriteString("rule", rule.Rule);
            json.WriteNumber("warn_time", rule.WarnTime);
            Shares(json, ("benefit", rule.Benefit), ("benefit_after_braking", rule.BenefitAfterBraking));
            Shares(json, ("false_warnings", rule.FalseWarnings));
            lines.End();
        }

        if (parsed.GetValue(_plot) is { } path)
        {
            OutputFile.Write(path, DilemmaPlot.Of([.. score.Rules()]));
        }
    }

    private void TurnIntent(ParseResult parsed)
    {
        var (ground, random) = (Ground(parsed), new SeededRandom(parsed.GetValue(_seed)));
        var (cases, count) = (new TurnCases(ground), Approaches(parsed));
        RefuseWithout(cases.Sites, ground, "to turn off a priority road");
        var verdicts = Drive(count, cases.Sites, random, (_, each) => TurnIntentEvaluation.Watch(cases.Draw(each), ground.Map))
            .SelectMany(each => each);
        using var lines = JsonLines.ToStandardOutput();
        foreach (var moment in verdicts.GroupBy(verdict => (verdict.To, verdict.TimeToBrake)).OrderBy(group => group.Key))
        {
            var json = lines.Begin();
            json.WriteString("to", moment.Key.To);
            json.WriteNumber("ttb", moment.Key.TimeToBrake);
            json.WriteNumber("approaches", moment.Count());
            Shares(json, ("correct", Share(moment, verdict => verdict.ByCost)));
            Shares(json, ("correct_belief", Share(moment, verdict => verdict.ByBelief)));
            Shares(json, ("correct_turns", Share(moment.Where(verdict => verdict.Turned), verdict => verdict.ByCost)));
            Shares(json, ("correct_straight", Share(moment.Where(verdict => !verdict.Turned), verdict => verdict.ByCost)));
            Shares(json, ("correct_turn_or_straight", Share(moment, verdict => verdict.ByTurnOrStraight)));
            Shares(json, ("correct_plain", Share(moment, verdict => verdict.ByPlainRule)));
            lines.End();
        }

        static double Share(IEnumerable<IntentVerdict> some, Func<IntentVerdict, bool> right) =>
            (double)some.Count(right) / some.Count();
    }

    private TestGround Ground(ParseResult parsed)
    {
        var noise = InRange(parsed, _noise, 0, 50);
        var ground = parsed.GetValue(_map) is { } map
            ? new TestGround(TestGround.Load(map), noise) { Name = map }
            : TestGround.Town() with { Noise = noise };
        return parsed.GetValue(_config) is { } path
            ? ground with { Config = InputFile.ReadText(path), ConfigPath = path }
            : ground;
    }

    private int Approaches(ParseResult parsed) => InRange(parsed, _approaches, 1, 100_000);

    /// <summary>On all cores. Each approach gets its random numbers beforehand, so their order does not matter.</summary>
    private static T[] Drive<T>(int count, int sites, SeededRandom random, Func<int, SeededRandom, T> approach)
    {
        Console.Error.WriteLine($"Driving {count} approaches to {sites} places.");
        var draws = Enumerable.Range(0, count).Select(number => (Number: number, Random: random.Fork())).ToList();
        return Work.WithProgress($"{count} approaches", draws, draw => approach(draw.Number, draw.Random));
    }

    private static void RefuseWithout(int sites, TestGround ground, string wanted)
    {
        if (sites == 0)
        {
            throw new InputException(ground.Name, $"has no junction {wanted} with enough road before it; use a larger map");
        }
    }

    private static T InRange<T>(ParseResult parsed, Option<T> option, T least, T most)
        where T : System.Numerics.INumber<T> => parsed.GetValue(option) is { } value && value >= least && value <= most
        ? value
        : throw new InputException(option.Name, $"is {parsed.GetValue(option)}; use a value from {least} to {most}");

    private static void Shares(Utf8JsonWriter json, params (string Name, double Value)[] shares) =>
        Array.ForEach(shares, share => json.WriteNumberOrNull(share.Name, Math.Round(share.Value, 3)));
}
