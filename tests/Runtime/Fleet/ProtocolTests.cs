using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Fleet;

namespace Edge.Tests.Runtime.Cooperation;

public sealed class ProtocolTests
{
    [Fact]
    public void Boxes_join_split_merge_and_outlive_their_coordinator()
    {
        var fleet = Formed(0, 20, 40, 60);
        Assert.All(fleet.Boxes, box => Assert.Equal([1, 2, 3, 4], box.Group));

        (fleet[2].Report, fleet[4].Report) = (new FleetBox(2, 900).Report, new FleetBox(4, 920).Report);
        fleet.Run(1);
        Assert.Equal([[1, 3], [2, 4], [1, 3], [2, 4]], fleet.Boxes.Select(box => box.Group));

        (fleet[1].Report, fleet[3].Report) = (fleet[2].Report, fleet[4].Report);
        fleet.Run(1);
        Assert.All(fleet.Boxes, box => Assert.Equal([1, 2, 3, 4], box.Group));

        fleet[1].IsAlive = false;
        fleet.Run(2);
        Assert.All(fleet.Boxes[1..], box => Assert.Equal([2, 3, 4], box.Group));
    }

    [Fact]
    public void More_boxes_than_a_table_holds_settle_into_groups_that_agree()
    {
        var fleet = new Fleet(
            new SeededRandom(1), [.. Enumerable.Range(1, 34).Select(id => new FleetBox(id, id * 13 % 34 * 30))]);
        fleet.IsCut = (from, to) => from.Node.Id == 34 && fleet.Now < 1;

        fleet.Run(4);

        Assert.All(fleet.Boxes[..32], box => Assert.InRange(box.Group.Length, 1, 8));
        Assert.All(fleet.Boxes[..32], box => Assert.Contains(box.Node.Id, fleet[box.Node.Membership.Coordinator].Group));
        Assert.NotEqual(0, fleet[1].Counters["group_table_full"].Value);
    }

    [Fact]
    public void A_plan_to_which_all_consent_runs_to_its_end()
    {
        var fleet = Formed(0, 20, 40);

        fleet[1].Propose([2, 3], fleet.Now);
        fleet.Run(0.2);
        Assert.All(fleet.Boxes, box => Assert.True(box.IsCommitted));

        fleet.Run(JointPlan.Duration);
        Assert.All(fleet.Boxes, box => Assert.Equal(Stance.Completed, box.Agreement.Stance));
    }

    [Fact]
    public void One_refusal_keeps_every_lamp_dark()
    {
        var fleet = Formed(0, 20, 40);
        fleet.Consents = box => box.Node.Id != 3;

        fleet[1].Propose([1, 2, 3], fleet.Now);
        for (var i = 0; i < 25; i++)
        {
            fleet.Step();
            Assert.DoesNotContain(fleet.Boxes, box => box.IsCommitted);
        }

        Assert.Equal([Stance.Withdrawn, Stance.Withdrawn, Stance.Refused], fleet.Boxes.Select(box => box.Agreement.Stance));
    }

    [Fact]
    public void A_departure_ends_the_plan_for_all()
    {
        var fleet = Formed(0, 20, 40);
        fleet[1].Propose([1, 2, 3], fleet.Now);
        fleet.Run(1);

        fleet[2].Agreement.Depart(fleet.Now);
        fleet.Run(0.1);

        Assert.Equal([Stance.Withdrawn, Stance.Departed, Stance.Withdrawn], fleet.Boxes.Select(box => box.Agreement.Stance));
    }

    [Theory]
    [InlineData("group_old_counter", 0.2, -1, 0)]
    [InlineData("group_stale", 3, -1, 0)]
    [InlineData("group_unknown_version", 0, 0, 2)]
    [InlineData("group_malformed", 0, 15, 200)]
    [InlineData("group_same_id", 0, 1, 2)]
    public void A_bad_message_is_counted_and_changes_nothing(string counter, double age, int place, byte value)
    {
        var (fleet, message) = (Formed(0, 20), default(byte[]));
        fleet.Run(0.04);
        fleet[1].Propose([1, 2], fleet.Now);
        fleet.OnSent = (from, bytes) => message ??= from.Node.Id == 1 ? [.. bytes] : null;
        fleet.Run(0.02 + age);
        if (place >= 0)
        {
            message[place] = value;
        }

        var (state, count) = (StateOf(fleet[2]), fleet[2].Counters[counter].Value);
        var accepted = fleet[2].Node.Receive(message, fleet.Now, fleet[2].UtcAtZero + fleet.Now);

        Assert.False(accepted);
        Assert.Equal(count + 1, fleet[2].Counters[counter].Value);
        Assert.Equal(state, StateOf(fleet[2]));
    }

    private static Fleet Formed(params double[] places)
    {
        var fleet = new Fleet(
            new SeededRandom(1), [.. places.Select((east, i) => new FleetBox(i + 1, east, clockError: 0.003 * i))]);
        fleet.Run(1);
        return fleet;
    }

    private static byte[] StateOf(FleetBox box)
    {
        var state = new StateTransfer(new byte[64 << 10], restoring: false);
        box.Node.Transfer(state);
        return state.Bytes.ToArray();
    }
}
