using Edge.Algorithms;
using Edge.Algorithms.MaxEntropy;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Prediction;

/// <summary>Asks the maximum-entropy model about the lead: <see cref="World.FollowingRisk"/>, and the `risk` topic.</summary>
internal sealed class RiskStage(LoopContext context, RiskSettings settings) : IStage<World>
{
    public const int Every = 5, Phase = 1;

    /// <summary>A lead's acceleration is not known before it has been tracked this long, s.</summary>
    private const double Settled = 0.5;

    private readonly RiskTable _model = context.Files.Load(settings.Model, RiskTable.Parse);
    private readonly Topic _topic = context.Topic(
        "risk",
        Field.Number("p_conflict", "that only an emergency manoeuvre keeps the car behind its lead; 0 without a lead"),
        Field.Number("p_severe", "of such a conflict, and that its collision would be severe"),
        Field.Number("p_crash", "of a crash within 4 s if the driver goes on as predicted", 4),
        Field.Number("severity", "the probability that a collision with the lead would be severe"),
        Field.List("p_crash_spans", "p_crash, split into spans of 0.5 s; empty where it is 0", 4));

    public void Run(World world)
    {
        var (ego, crash) = (world.Ego, world.Crash);
        var risk = world.FollowingRisk = settings.MaxEntropy && world.Lead is { } lead
            ? _model.Assess(FollowingMeasures.Of(
                lead.Gap, ego.Speed, lead.ClosingSpeed, lead.Age < Settled ? null : lead.Accel, ego.Accel))
            : default;
        if (ego.HasSpeed)
        {
            ReadOnlySpan<double> spans = crash.Spans;
            _topic.Row(world.Utc).Add(risk.Conflict).Add(risk.SevereConflict).Add(crash.Probability).Add(risk.Severity)
                .Add(crash.Probability > 0 ? spans : []).End();
        }
    }

    public void Transfer(StateTransfer state)
    {
    }
}
