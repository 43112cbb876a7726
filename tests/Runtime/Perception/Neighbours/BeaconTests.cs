using Edge.Drivers.V2x;
using Edge.Tests.Drivers.V2x;

namespace Edge.Tests.Runtime.Neighbours;

public class BeaconTests
{
    [Theory]
    [InlineData(0, 1.0)]
    [InlineData(13, 0.32)] // the first cycle after 4 m
    [InlineData(60, 0.1)]
    public void CAMs_come_after_four_metres_but_from_one_to_ten_a_second(double speed, double interval)
    {
        var sent = Sent(new NeighbourRig { OwnSpeed = speed }, 3.1);

        Assert.Equal([interval], Intervals(sent).Distinct());
        Assert.All(Intervals([.. sent.Where(each => each.Cam.Lights is not null)]), gap => Assert.InRange(gap, 0.5, 1));
    }

    [Fact]
    public void After_a_change_its_interval_is_kept_for_three_more()
    {
        var rig = new NeighbourRig();
        var first = Sent(rig, 0.2);
        rig.OwnSpeed = 0.6;

        Assert.Equal([0.2, 0.2, 0.2, 0.2, 1], Intervals([.. first, .. Sent(rig, 2)]));
    }

    [Fact]
    public void The_CAM_tells_the_front_and_the_ellipse_of_95_percent()
    {
        var cam = Assert.Single(Sent(new NeighbourRig("station = 4000000000"), 0.1)).Cam;

        Assert.Equal(
            (4_000_000_000, 51_080, 48.41, 15.6, 0), (cam.Station, (int)cam.Stamp, cam.LatDeg, cam.LonDeg, cam.HeadingDeg));
        Assert.Equal(new ConfidenceEllipse(2.45, 1.22, 90), cam.Confidence);
    }

    [Fact]
    public void Nothing_is_sent_without_a_fix_or_where_it_is_switched_off()
    {
        Assert.Empty(Sent(new NeighbourRig { HasFix = false }, 2));
        Assert.Empty(Sent(new NeighbourRig("send_cams = false"), 2));
    }

    [Fact]
    public void A_forwarded_DENM_keeps_its_action_and_names_the_forwarder()
    {
        var rig = new NeighbourRig("station = 5\nsend_cams = false");
        rig.Between = () => Assert.True(rig.World.V2x.TrySend(rig.World.V2x.Denms[0]));
        rig.Hear(Samples.Packet(Samples.Denm));

        Assert.Equal(Samples.Denm with { Station = 5 }, Assert.Single(Sent(rig, 0.02)).Denm);
    }

    [Fact]
    public void Expired_superseded_and_impossible_DENMs_are_dropped_and_repeats_are_not()
    {
        var (rig, denm) = (new NeighbourRig(), Samples.Denm);
        Denm[] refused =
        [
            denm with { DetectionUtc = Samples.Utc - 21 },
            denm with { ReferenceUtc = Samples.Utc },
            denm with { ReferenceUtc = Samples.Utc + 3600 },
            denm with { LatDeg = double.NaN },
        ];
        Array.ForEach([denm, .. refused, denm], each => rig.Hear(Samples.Packet(each)));
        rig.Step();

        Assert.Equal([denm, denm], rig.World.V2x.Denms.ToArray());
        Assert.Equal((1, 1, 2), (rig["stale"], rig["replayed"], rig["impossible"]));
    }

    private static IEnumerable<double> Intervals(List<V2xMessage> sent) =>
        sent.Zip(sent.Skip(1), (earlier, later) => ItsTime.Between(earlier.Cam.Stamp, later.Cam.Stamp));

    private static List<V2xMessage> Sent(NeighbourRig rig, double duration)
    {
        var sent = new List<V2xMessage>();
        for (var end = rig.Time + duration - 0.01; rig.Time < end;)
        {
            rig.Step();
            foreach (var packet in rig.Context.Outputs.Packets)
            {
                V2xPacket.Decode(packet.Bytes, out var message);
                sent.Add(message);
            }
        }

        return sent;
    }
}
