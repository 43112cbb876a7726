using Edge.Algorithms;
using Edge.Algorithms.Cooperation.Bands;
using Edge.Algorithms.Localization;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Fleet;

/// <summary>Writes the topics `group`, `picture`, `plan` and `band`.</summary>
internal sealed class GroupLog(LoopContext context) : IStateful
{
    private readonly Topic _group = context.Topic(
        "group",
        Field.Number("box", "the own ID", 0),
        Field.Number("coordinator", "the ID of the box that leads the own group", 0),
        Field.List("members", "the IDs in the own group, the own first", 0),
        Field.Number("heard", "how many other boxes of the fleet are in range", 0),
        Field.Flag("ready", "whether the own position is sure enough for the common picture and for plans"));

    private readonly Topic _picture = context.Topic(
        "picture",
        Field.Number("box", "the ID of a member; null for anything else", 0),
        Field.Number("lat_deg", "of its centre", 7),
        Field.Number("lon_deg", "of its centre", 7),
        Field.Number("heading_deg", "clockwise from north", 1),
        Field.Number("speed", "m/s", 1),
        Field.Number("length", "m", 1),
        Field.Number("width", "m", 1),
        Field.Number("sigma", "of its position on each axis, m", 2),
        Field.List("seen_by", "the IDs of the members whose radar has it", 0));

    private readonly Topic _plan = context.Topic(
        "plan",
        Field.Number("proposer", "the coordinator's ID", 0),
        Field.Number("start", "the time of the plan's first nodes; with the proposer it names the plan"),
        Field.Text("state", "consented, committed, completed, refused, departed, lapsed or withdrawn"),
        Field.Number("ended_by", "the other box that ended it, or null", 0),
        Field.Flag("feasible", "false where no plan passed the check and the cars only brake"),
        Field.Number("time_to_crash", "s from the start, without the plan", 2));

    private readonly Topic _band = context.Topic(
        "band",
        Field.Number("start", "as in `plan`"),
        Field.Number("box", "whose path this is", 0),
        Field.Text("manoeuvre", "keep, brake, left, right, brake_then_left or brake_then_right"),
        Field.Number("step", "s from node to node", 2),
        Field.List("lat_deg", "of the car's centre at each node", 7),
        Field.List("lon_deg", "of the car's centre at each node", 7),
        Field.Number("length", "m", 2),
        Field.Number("width", "m", 2));

    private (ushort Coordinator, long Members) _writtenGroup;
    private (PlanId Id, Stance Stance) _writtenPlan;

    public void Write(GroupNode node, in Report own, World world)
    {
        var (plan, isNewSecond) = ((node.Agreement.Plan.Id, node.Agreement.Stance), world.Cycle % Cadence.CyclesPerSecond == 0);
        var isNewPlan = plan.Id != _writtenPlan.Id;
        WriteGroup(node, world, isNewSecond);
        if (plan != _writtenPlan)
        {
            WritePlan(node.Agreement, isNewPlan, world.Utc);
        }

        if ((isNewSecond || isNewPlan) && world.Group.Picture.Members.Length > 1)
        {
            WritePicture(new LocalFrame(own.Place), world);
        }

        _writtenPlan = plan;
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _writtenGroup);
        state.Value(ref _writtenPlan);
    }

    private void WriteGroup(GroupNode node, World world, bool isDue)
    {
        Span<double> members = stackalloc double[node.Peers.All.Length + 1];
        var (count, digest) = (1, 0L);
        members[0] = node.Id;
        foreach (ref readonly var peer in node.Peers.All)
        {
            if (node.Membership.Includes(peer))
            {
                (members[count++], digest) = (peer.Id, digest * 65_537 + peer.Id);
            }
        }

        if (isDue || _writtenGroup != (node.Membership.Coordinator, digest))
        {
            _writtenGroup = (node.Membership.Coordinator, digest);
            _group.Row(world.Utc).Add(node.Id).Add(node.Membership.Coordinator).Add(members[..count]).Add(node.Peers.All.Length)
                .Add(!world.Group.Picture.All.IsEmpty).End();
        }
    }

    private void WritePlan(Agreement agreement, bool withBands, double utc)
    {
        ref readonly var plan = ref agreement.Plan;
        _plan.Row(utc).Add(plan.Id.Proposer).Add(plan.Id.Start).Add(agreement.Stance.Name())
            .Add(agreement.EndedBy == 0 ? null : (double?)agreement.EndedBy).Add(plan.IsFeasible).Add(plan.TimeToCrash).End();

        var frame = new LocalFrame(plan.Origin);
        Span<double> lats = stackalloc double[JointPlan.Steps + 1], lons = stackalloc double[JointPlan.Steps + 1];
        foreach (ref readonly var part in withBands ? plan.Parts.All : [])
        {
            for (var node = 0; node < lats.Length; node++)
            {
                (lats[node], lons[node]) = frame.ToGeo(part.Path[node]);
            }

            _band.Row(utc).Add(plan.Id.Start).Add(part.Box).Add(part.Manoeuvre.Name()).Add(JointPlan.Step).Add(lats).Add(lons)
                .Add(part.Car.Length).Add(part.Car.Width).End();
        }
    }

    private void WritePicture(in LocalFrame frame, World world)
    {
        var members = world.Group.Picture.Members;
        foreach (var (body, sigma, box, witnesses) in world.Group.Picture.All)
        {
            var (lat, lon) = frame.ToGeo(body.Centre);
            var row = _picture.Row(world.Utc)
                .Add(box == 0 ? null : (double?)box)
                .Add(lat)
                .Add(lon)
                .Add(LocalFrame.HeadingDegOf(body.Heading))
                .Add(body.Speed).Add(body.Length).Add(body.Width).Add(sigma).Open();
            for (var member = 0; member < members.Length; member++)
            {
                row = (witnesses >> member & 1) != 0 ? row.Item(members[member].Box) : row;
            }

            row.Close().End();
        }
    }
}
