using System.Text.Json;
using Edge.Algorithms.Localization;
using Edge.Drivers.Fleet;
using Edge.Runtime.Core;
using Edge.Runtime.Fleet;
using Edge.Runtime.Recording;
using Edge.Tests.Support;

namespace Edge.Tests.Released;

/// <summary>A fleet is updated box by box, so the messages of a release must still be understood.</summary>
public sealed class ReleasedGroupMessageTests
{
    private const long NoonMs = 1_780_315_200_000; // when the drive of inputs.py begins

    public static TheoryData<string> Versions => [.. Release.Versions];

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_sealed_message_opens_and_tells_of_its_car(string version)
    {
        using var release = new Release(version);
        var plan = default(JointPlan);

        Assert.True(FleetKey.Load(release["fleet.key"]).TryOpen(File.ReadAllBytes(release["group.datagram"]), out var bytes));
        Assert.True(GroupCodec.TryDecode(bytes, out var message, ref plan));

        Assert.Equal((7, 7, Stance.None, 0), (message.Sender, message.Coordinator, message.Stance, plan.Parts.Count));
        Assert.InRange(message.StampMs, NoonMs, NoonMs + 3000);
        var east = new LocalFrame(new GeoPoint(48.41, 15.6)).ToLocal(message.Report.Place);
        Assert.Equal(24 * (message.StampMs - NoonMs) * 1e-3, east.X, 5.0);
        Assert.Equal(0, east.Y, 0.5);
        Assert.Equal(24, message.Report.Car.Speed, 0.1);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_recorded_proposal_holds_the_bands_that_the_release_read_in_it(string version)
    {
        using var release = new Release(version);
        var bands = release.Exports("drive.mcap")["band"];

        var plan = FirstProposal(release["drive.mcap"]);

        Assert.Equal(bands.Length, plan.Parts.Count);
        Assert.All(bands, band =>
        {
            var part = plan.Parts[plan.PartOf((ushort)band.Number("box"))];
            Assert.Equal(band.Number("start"), plan.Id.Start, 1e-3);
            Assert.Equal($"{band.GetProperty("manoeuvre")}", JsonNamingPolicy.SnakeCaseLower.ConvertName($"{part.Manoeuvre}"));
            for (var i = 0; i <= JointPlan.Steps; i++)
            {
                var node = new GeoPoint(band.GetProperty("lat_deg")[i].GetDouble(), band.GetProperty("lon_deg")[i].GetDouble());
                Assert.Equal(0, (new LocalFrame(plan.Origin).ToLocal(node) - part.Path[i]).Length, 0.02);
            }
        });
    }

    private static JointPlan FirstProposal(string recording)
    {
        using var drive = Drive.Open(recording);
        var plan = default(JointPlan);
        foreach (var message in drive.Read(CycleRecord.Topic))
        {
            var packets = new PacketBatch.Enumerator(0, CycleRecord.Parse(message.Data).Inputs.Span);
            while (plan.Parts.Count == 0 && packets.MoveNext())
            {
                Assert.True(packets.Current.Port != Port.Group || GroupCodec.TryDecode(packets.Current.Bytes, out _, ref plan));
            }
        }

        return plan;
    }
}
