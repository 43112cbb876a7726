using Edge.Algorithms.Cooperation;
using Edge.Algorithms.Cooperation.Groups;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Fleet;

/// <summary>Brings the members' reports to the present and to the own place, and fuses them into the common picture.</summary>
internal sealed class PictureFusion(GroupNode node, double maxSigma, Counter overflow)
{
    /// <summary>An older report is left out, s.</summary>
    private const double Freshness = 0.5;

    /// <summary>Farther CAM senders cannot get in the way of a swerve, m.</summary>
    private const double NeighbourRange = 100;

    public void Fuse(in Report own, World world)
    {
        var picture = world.Group.Picture;
        picture.Clear();
        if (!IsSure(own))
        {
            return;
        }

        var frame = new LocalFrame(own.Place);
        var peers = node.Peers.All;
        Span<int> members = stackalloc int[GroupCost.MaxGroupSize];
        picture.AddMember(node.Id, own.Car, own.Sigma);
        for (var i = 0; i < peers.Length && picture.Members.Length < members.Length; i++)
        {
            ref readonly var report = ref peers[i].Message.Report;
            if (node.Membership.Includes(peers[i]) && IsSure(report) && world.Time - peers[i].SentAt is < Freshness and var age)
            {
                members[picture.Members.Length] = i;
                picture.AddMember(
                    peers[i].Id, (report.Car with { Centre = frame.ToLocal(report.Place) }).After(age), report.Sigma);
            }
        }

        if (picture.Members.Length == 1)
        {
            return;
        }

        AddSightings(picture, 0, own, default, 0);
        for (var witness = 1; witness < picture.Members.Length; witness++)
        {
            ref readonly var peer = ref peers[members[witness]];
            AddSightings(
                picture, witness, peer.Message.Report, frame.ToLocal(peer.Message.Report.Place), world.Time - peer.SentAt);
        }

        foreach (ref readonly var tracked in world.Objects.Items)
        {
            if (tracked.Sources == ObjectSources.V2x && tracked.Position.Length < NeighbourRange)
            {
                var (body, sigma) = OwnReport.Sight(tracked, own.Car);
                overflow.Add(picture.TryAddSighting(null, body, sigma) ? 0 : 1);
            }
        }
    }

    private bool IsSure(in Report report) => report.IsPlaced && report.Sigma <= maxSigma;

    private void AddSightings(CommonPicture picture, int witness, in Report report, Vec2 origin, double age)
    {
        foreach (var (body, sigma) in report.Sightings.All)
        {
            var present = (body with { Centre = origin + body.Centre }).After(age);
            overflow.Add(picture.TryAddSighting(witness, present, new Vec2(sigma, report.Sigma).Length) ? 0 : 1);
        }
    }
}
