using Edge.Algorithms;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Warnings;

/// <summary>Writes the `lead` topic.</summary>
internal sealed class LeadLog(LoopContext context, ForwardSettings settings) : IStage<World>
{
    private readonly Topic _topic = context.Topic(
        "lead",
        Field.Number("gap", "m, bumper to bumper", 2),
        Field.Number("closing_speed", "m/s; positive while the gap shrinks", 2),
        Field.Number("ttc", "s; gap ÷ closing speed, null while not closing", 2),
        Field.Number("thw", "s; gap ÷ own speed, null at a standstill", 2),
        Field.Number("speed", "of the lead, m/s", 2),
        Field.Number("accel", "of the lead, m/s²", 2),
        Field.Number("offset", "of the lead from the own predicted path; m, left positive", 2),
        Field.Number("id", "of its radar track; stays the same while the radar has it", 0),
        Field.Number("reserve", "s left to begin braking; null from 6 s up", 2),
        Field.Number("object_id", "its id in `objects`", 0));

    public void Run(World world)
    {
        if (world.Lead is { } lead)
        {
            _topic.Row(world.Utc).Add(lead.Gap).Add(lead.ClosingSpeed).Add(lead.TimeToCollision).Add(lead.TimeHeadway)
                .Add(lead.Speed).Add(lead.Accel).Add(lead.Offset).Add(lead.RadarId)
                .Add(settings.ReserveBehind(lead, world.Ego)).Add(lead.Id).End();
        }
    }

    public void Transfer(StateTransfer state)
    {
    }
}
