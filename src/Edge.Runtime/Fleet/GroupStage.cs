using Edge.Algorithms;
using Edge.Algorithms.Cooperation.Groups;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Fleet;

/// <summary>
/// Runs the group protocol, the common picture and the joint decision. Without a fleet key it only declares its topics.
/// </summary>
internal sealed class GroupStage : IStage<World>, IReceiver<World>
{
    /// <summary>The channel on which the device reports a datagram whose MAC was wrong, as a packet without bytes.</summary>
    public const byte BadMacChannel = 1;

    /// <summary>Twice what a full table of peers sends in a cycle. More are dropped and counted.</summary>
    private const int MostMessages = 2 * GroupCost.MaxCars;

    private readonly CycleOutputs _outputs;
    private readonly GroupLog _log;
    private readonly Counter _badMac, _flooded;
    private readonly Parts? _parts;
    private int _messages;

    /// <param name="settings">Null where the box is in no fleet.</param>
    public GroupStage(LoopContext context, GroupSettings? settings)
    {
        (_outputs, _log) = (context.Outputs, new GroupLog(context));
        (_badMac, _flooded) = (context.Counter("group_bad_mac"), context.Counter("group_flooded"));
        if (settings is { Id: { } id })
        {
            var meetings = new MeetingTimes(settings.MeetingTime);
            var node = new GroupNode(id, meetings, new GroupWeights(WishedSize: settings.WishedSize), context.Counter);
            _parts = new Parts(
                node,
                meetings,
                new PictureFusion(node, settings.MaxSigma, context.Counter("group_picture_full")),
                new JointDecision(id, settings, context.Counter("group_road_full")),
                new OwnPart(id, settings));
        }
    }

    public Port Port => Port.Group;

    public void Receive(in Packet packet, World world)
    {
        if (packet.Channel == BadMacChannel || ++_messages > MostMessages)
        {
            (packet.Channel == BadMacChannel ? _badMac : _flooded).Add();
        }
        else if (_parts?.Node.Receive(packet.Bytes, world.Time, world.Utc) is true)
        {
            world.Health.Heard(Sensor.Group);
        }
    }

    public void Run(World world)
    {
        _messages = 0;
        if (_parts is not var (node, meetings, fusion, decision, ownPart))
        {
            return;
        }

        var (own, now, agreement) = (OwnReport.Of(world), world.Time, node.Agreement);
        if (node.Offer.Parts.Count > 0)
        {
            agreement.Answer(node.Offer, ownPart.Accepts(node.Offer, own, world.Utc - node.Offer.Id.Start), now, world.Utc);
        }

        meetings.Map = world.Map.Roads;
        node.Update(own, now);
        fusion.Fuse(own, world);
        if (!node.Membership.Leads || !agreement.IsFree(now) || world.Group.Picture.Members.Length < 2)
        {
            decision.Rest();
        }
        else if (decision.Advance(world, own.Place))
        {
            agreement.Answer(decision.Proposal, consents: true, now, world.Utc);
        }

        if (agreement.Stance.IsBound() && ownPart.HasDeparted(agreement.Plan, own, agreement.Age(now)))
        {
            agreement.Depart(now);
        }

        world.Group.Instruction = agreement.Stance == Stance.Committed
            ? ownPart.InstructionAt(agreement.Plan, own, agreement.Age(now))
            : null;
        if (node.Speak(own, now, world.Utc, stackalloc byte[GroupCodec.MaxLength]) is { IsEmpty: false } message)
        {
            _outputs.Send(Port.Group, message);
        }

        _log.Write(node, own, world);
    }

    public void Transfer(StateTransfer state)
    {
        _parts?.Node.Transfer(state);
        _parts?.Decision.Transfer(state);
        _log.Transfer(state);
    }

    private sealed record Parts(
        GroupNode Node, MeetingTimes Meetings, PictureFusion Fusion, JointDecision Decision, OwnPart OwnPart);
}
