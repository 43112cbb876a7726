using Edge.Algorithms;
using Edge.Algorithms.MaxEntropy;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Prediction;

/// <summary>Asks the maximum-entropy model about the lead: <see cref="World.FollowingRisk"/>, and the `risk` topic.</summary>
internal sealed class RiskStage(LoopContext context, RiskSettings settings) : IStage<World>
{
    /// <summary>Of the forecasts and the rows. The model is asked in every cycle.</summary>
    public const int Every = 5, Phase = 1;

    private readonly RiskTable _model = context.Files.Load(settings.Model, RiskTable.Parse);
    private readonly Topic _topic = context.Topic(
        "risk",
        Field.Number("p_conflict", "that only an emergency manoeuvre keeps the car behind its lead; 0 without a lead"),
        Field.Number("p_severe", "of such a conflict, and that its collision would be severe"),
        Field.Number("p_crash", "of a crash within 4 s if the driver goes on as predicted", 4),
        Field.Number("severity", "the probability that a collision with the lead would be severe"),
        Field.List("p_crash_spans", "p_crash, split into spans of 0.5 s; empty where it is 0", 4),
        Field.Number("pet", "s; predicted, with the vehicle that `cross_traffic` has; null without one", 2),
        Field.Number("p_crossing", "of a conflict with that vehicle, from its PET; null also where the model has none"));

    public static FollowingMeasures MeasuresOf(in Lead lead, World world)
    {
        var (ego, forecast) = (world.Ego, world.Crash.WithLead);
        var now = FollowingMeasures.Of(lead.Gap, ego.Speed, lead.ClosingSpeed, lead.Accel, ego.Accel);
        return now with { Crash = forecast.Id == lead.Id ? forecast.Probability : null };
    }

    public void Run(World world)
    {
        var crash = world.Crash;
        var risk = world.FollowingRisk =
            settings.MaxEntropy && world.Lead is { } lead ? _model.Assess(MeasuresOf(lead, world)) : default;
        if (world.Ego.HasSpeed && world.Cycle % Every == Phase)
        {
            double? pet = world.CrossThreat?.Reserves.Gap is { } gap ? Math.Abs(gap) : null;
            ReadOnlySpan<double> spans = crash.Spans;
            _topic.Row(world.Utc).Add(risk.Conflict).Add(risk.SevereConflict).Add(crash.Probability).Add(risk.Severity)
                .Add(crash.Probability > 0 ? spans : []).Add(pet).Add(CrossingRisk(pet, world)).End();
        }
    }

    public void Transfer(StateTransfer state)
    {
    }

    private double? CrossingRisk(double? pet, World world) =>
        pet is not null && settings.MaxEntropy && !_model.Edges(FollowingMeasures.PetIndex).IsEmpty
            ? world.CrossThreat?.Encounter.Probability * _model.Assess(default(FollowingMeasures) with { Pet = pet }).Conflict
            : null;
}
