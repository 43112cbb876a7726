using Edge.Algorithms.MaxEntropy;
using Edge.Algorithms.Numerics;
using Edge.Bench.Risk;
using Edge.Runtime.Core;
using Edge.Runtime.Prediction;

namespace Edge.Tests.Runtime.Risk;

public class ShippedModelTests
{
    private static readonly SetupFiles Files = new();
    private static readonly RiskTable Table = Files.Load(RiskSettings.ShippedModel, RiskTable.Parse);
    private static readonly JointDistribution Model =
        MaxEntropySolver.Solve(new RuleFile(Files.ReadText(RiskSettings.ShippedRules), "following.rules").Set);

    [Fact]
    public void The_shipped_rules_give_the_shipped_model_and_are_all_kept()
    {
        Assert.Equal(9, Model.Set.Variables.Length);
        Assert.InRange(Model.WorstRuleError, 0, 1e-4);
        Assert.Equal(Files.Read(RiskSettings.ShippedModel), RiskTable.Of(Model).ToBytes());
    }

    [Fact]
    public void The_risk_never_falls_as_the_ttc_shrinks() => Assert.Empty(TtcOrder.Breaches(Table));

    [Fact]
    public void The_look_up_equals_conditioning_the_joint_distribution_whatever_is_missing()
    {
        var random = new SeededRandom(5);
        var (conflict, severe) = (new Clause(7, 2), new Clause(8, 2));
        double? Some(double low, double high) => random.Chance(0.6) ? random.Uniform(low, high) : null;
        for (var i = 0; i < 40; i++)
        {
            var measures = new FollowingMeasures(
                Some(0, 6), Some(0, 1.7), Some(0, 35), Some(0, 14), Some(-5, 1), Some(-5, 1), Some(0, 1), Some(0, 3));
            var given = new Proposition(
            [
                .. from variable in Model.Set.Variables.Index()
                   let measure = Array.IndexOf(FollowingMeasures.Names, variable.Item.Name)
                   where measure >= 0 && measures[measure] is not null
                   select new Clause(variable.Index, 1UL << variable.Item.Edges.Count(edge => edge <= measures[measure])),
            ]);
            var risk = Table.Assess(measures);
            Assert.Equal(Model.Probability(new Proposition(conflict), given).Value, risk.Conflict, 1e-5);
            Assert.Equal(Model.Probability(new Proposition(severe), given).Value, risk.Severity, 1e-5);
            Assert.Equal(Model.Probability(new Proposition(conflict, severe), given).Value, risk.SevereConflict, 1e-5);
        }
    }

    [Fact]
    public void The_papers_rule_and_example_hold()
    {
        Assert.Equal(0.97, Table.Assess(default(FollowingMeasures) with { Ttc = 0.5 }).Conflict, 1e-4);
        Assert.Equal(1.44, FollowingMeasures.Of(20, 150 / 3.6, 50 / 3.6, 0, 0).Ttc.Value, 1e-9);
    }

    [Fact]
    public void A_standing_car_is_not_called_safe_for_its_long_headway()
    {
        Assert.InRange(Table.Assess(FollowingMeasures.Of(39, 20, 20, 0, 0)).SevereConflict, 0.5, 1);
        Assert.Equal(0, Table.Assess(FollowingMeasures.Of(39, 20, 0, 0, 0)).Conflict);
    }

    [Fact]
    public void Crossing_paths_are_judged_by_their_pet()
    {
        double Conflict(double pet) => Table.Assess(default(FollowingMeasures) with { Pet = pet }).Conflict;
        Assert.Equal(0.99, Conflict(0.2), 1e-4);
        Assert.Equal(0.5, Conflict(1), 1e-4);
        Assert.InRange(Conflict(3), 0, 0.05);
    }

    [Fact]
    public void A_headway_that_cannot_go_with_the_ttc_is_set_aside()
    {
        var measures = new FollowingMeasures(0.5, null, 10, 3, 0, 0, Crash: 1);
        Assert.InRange(Table.Assess(measures).Conflict, 0.9, 1);
        Assert.Equal(Table.Assess(measures), Table.Assess(measures with { Thw = 3 }));
    }
}
