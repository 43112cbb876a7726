using Edge.Algorithms;
using Edge.Algorithms.Cooperation.Groups;
using Edge.Algorithms.Localization;
using Edge.Runtime.Core;

namespace Edge.Runtime.Fleet;

/// <summary>
/// Finds the own group. A box follows the lowest ID that invites it. One that nobody invites is a coordinator: it partitions
/// itself and the boxes that no lower ID has won, and invites its own group. Costs add up over groups, so the coordinators
/// reach the best partition one after another. Joining, leaving, splitting, merging and losing a coordinator are all this rule.
/// </summary>
internal sealed class Membership : IStateful
{
    private const double RegroupPeriod = 0.2;

    private readonly ushort _id;
    private readonly PeerTable _peers;
    private readonly MeetingTimes _meetings;
    private readonly GroupCost _cost;
    private readonly Partition _partition;
    private Few<ushort> _invited;
    private double _since, _nextRegroup;

    public Membership(ushort id, PeerTable peers, MeetingTimes meetings, GroupWeights weights)
    {
        (_id, Coordinator, _peers, _meetings) = (id, id, peers, meetings);
        _cost = new GroupCost(weights);
        _partition = new Partition(_cost);
    }

    public ushort Coordinator { get; private set; }

    public bool Leads => Coordinator == _id;

    /// <summary>Whether another box is in the own group.</summary>
    public bool Includes(in Peer peer) => peer.Message.Coordinator == Coordinator && (!Leads || _invited.All.Contains(peer.Id));

    public void Update(in Report own, double now)
    {
        if (LowestInviter() is var coordinator && coordinator != Coordinator)
        {
            (Coordinator, _since, _nextRegroup, _invited.Count) = (coordinator, now, now, 0);
        }

        if (Leads && now >= _nextRegroup)
        {
            _nextRegroup = now + RegroupPeriod - 1e-3;
            Regroup(own, now);
        }
    }

    public void Describe(ref GroupMessage message, double now) =>
        (message.Coordinator, message.Tenure, message.Invited) = (Coordinator, Leads ? 0 : now - _since, _invited);

    public void Transfer(StateTransfer state)
    {
        Coordinator = state.Value(Coordinator);
        state.Value(ref _invited);
        state.Value(ref _since);
        state.Value(ref _nextRegroup);
    }

    private ushort LowestInviter()
    {
        foreach (ref readonly var peer in _peers.All)
        {
            if (peer.Id < _id && peer.Message.Invited.All.Contains(_id))
            {
                return peer.Id;
            }
        }

        return _id;
    }

    private void Regroup(in Report own, double now)
    {
        // The own box is car 0, and peers[i] is car i + 1.
        Span<int> free = stackalloc int[_peers.All.Length];
        var count = 0;
        for (var i = 0; i < free.Length; i++)
        {
            free[count] = i;
            count += _peers.All[i].Id > _id && _peers.All[i].Message.Coordinator >= _id ? 1 : 0;
        }

        _invited.Count = 0;
        if (count == 0)
        {
            return;
        }

        Price(own, free[..count], now);
        var group = _partition.Best()[0];
        for (var i = 0; i < count; i++)
        {
            if ((group >> (i + 1) & 1) != 0)
            {
                _invited.Add(_peers.All[free[i]].Id);
            }
        }
    }

    private void Price(in Report own, ReadOnlySpan<int> free, double now)
    {
        _cost.Begin(free.Length + 1);
        _meetings.Begin();
        _meetings.Add(own.IsPlaced ? own.Place : null, own.Car);
        for (var i = 0; i < free.Length; i++)
        {
            ref readonly var peer = ref _peers.All[free[i]];
            ref readonly var report = ref peer.Message.Report;
            _meetings.Add(report.IsPlaced ? report.Place : default(GeoPoint?), report.Car.After(now - peer.SentAt));
            var followed = free.IndexOf(_peers.IndexOf(peer.Message.Coordinator)) + 1;
            _cost.SetMembership(i + 1, followed, followed > 0 || peer.Message.Coordinator == _id ? peer.Message.Tenure : 0);
            for (var earlier = 0; earlier <= i; earlier++)
            {
                var (time, rate) = _meetings.Between(earlier, i + 1);
                _cost.SetMeeting(earlier, i + 1, time, rate);
            }
        }
    }
}
