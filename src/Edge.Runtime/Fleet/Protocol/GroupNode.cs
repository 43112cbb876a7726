using Edge.Algorithms;
using Edge.Algorithms.Cooperation.Groups;
using Edge.Runtime.Core;

namespace Edge.Runtime.Fleet;

/// <summary>
/// One box's end of the group protocol: bytes in, bytes out. It has two clocks, both in seconds: `now` is monotonic and times
/// everything, and `utc` is shared by the fleet and dates the messages.
/// </summary>
internal sealed class GroupNode : IStateful
{
    private const double QuietPeriod = 0.1;

    /// <summary>The end of a plan is told in every cycle for as long as a lease on it could last, s.</summary>
    private const double Afterword = Agreement.Lease;

    private readonly Counter _unknownVersion, _malformed, _repeated, _stale, _tableFull, _sameId;
    private readonly long[] _ownStamps = new long[32];
    private JointPlan _decoded, _offer;
    private double _nextMessage, _urgentUntil;
    private int _sent;
    private (Stance Stance, ushort Coordinator, int Invited, int Sightings) _told;

    public GroupNode(ushort id, MeetingTimes meetings, GroupWeights weights, Func<string, Counter> counter)
    {
        Id = id;
        Membership = new Membership(id, Peers, meetings, weights);
        Agreement = new Agreement(id, Peers);
        (_unknownVersion, _malformed) = (counter("group_unknown_version"), counter("group_malformed"));
        (_repeated, _stale) = (counter("group_old_counter"), counter("group_stale"));
        (_tableFull, _sameId) = (counter("group_table_full"), counter("group_same_id"));
    }

    public ushort Id { get; }

    public PeerTable Peers { get; } = new();

    public Membership Membership { get; }

    public Agreement Agreement { get; }

    /// <summary>A proposal of the own coordinator that came in this cycle; without parts where none did.</summary>
    public ref readonly JointPlan Offer => ref _offer;

    /// <summary>Takes a message whose MAC was good. False where it changed nothing but a counter.</summary>
    public bool Receive(ReadOnlySpan<byte> bytes, double now, double utc)
    {
        if (bytes is [not GroupCodec.Version, ..])
        {
            return Drop(_unknownVersion);
        }

        if (!GroupCodec.TryDecode(bytes, out var message, ref _decoded))
        {
            return Drop(_malformed);
        }

        if (message.Sender == Id)
        {
            // Broadcast and multicast bring the own messages back.
            return !_ownStamps.Contains(message.StampMs) && Drop(_sameId);
        }

        if (Peers.Admit(message, now, utc) is var admission && admission != Admission.Accepted)
        {
            return Drop(admission switch { Admission.Repeated => _repeated, Admission.Stale => _stale, _ => _tableFull });
        }

        if (message.Sender == Membership.Coordinator && message.Plan.Proposer == message.Sender
            && Agreement.IsOpenTo(_decoded, now, utc))
        {
            _offer = _decoded;
        }

        return true;
    }

    /// <summary>Once a cycle, after the messages and after the answer to the <see cref="Offer"/>.</summary>
    public void Update(in Report own, double now)
    {
        _offer.Parts.Count = 0;
        Peers.ForgetSilent(now);
        Membership.Update(own, now);
        Agreement.Update(now);
    }

    /// <summary>This cycle's message, or nothing. News goes out at once, and around a plan every cycle has a message.</summary>
    public ReadOnlySpan<byte> Speak(in Report own, double now, double utc, Span<byte> buffer)
    {
        var message = new GroupMessage { Sender = Id, Plan = Agreement.Plan.Id, Stance = Agreement.Stance, Report = own };
        Membership.Describe(ref message, now);
        var news = (message.Stance, message.Coordinator, message.Invited.Count, own.Sightings.Count);
        _urgentUntil = message.Stance.IsBound() || message.Stance != _told.Stance ? now + Afterword : _urgentUntil;
        if (news == _told && now < _nextMessage && now >= _urgentUntil)
        {
            return [];
        }

        (_told, _nextMessage, message.StampMs) = (news, now + QuietPeriod - 1e-3, NextStamp(utc));
        var proposes = message.Stance == Stance.Consented && message.Plan.Proposer == Id;
        return GroupCodec.Encode(message, proposes ? Agreement.Plan : default, buffer);
    }

    public void Transfer(StateTransfer state)
    {
        Peers.Transfer(state);
        Membership.Transfer(state);
        Agreement.Transfer(state);
        state.Values<long>(_ownStamps);
        state.Value(ref _nextMessage);
        state.Value(ref _urgentUntil);
        state.Value(ref _sent);
        state.Value(ref _told);
    }

    private static bool Drop(Counter counter)
    {
        counter.Add();
        return false;
    }

    /// <summary>A small step back of UTC is ridden out. After a large one, the peers have refused what came before it.</summary>
    private long NextStamp(double utc)
    {
        var (stamp, last) = ((long)Math.Round(utc * 1e3), _ownStamps[_sent]);
        _sent = (_sent + 1) % _ownStamps.Length;
        return _ownStamps[_sent] = stamp <= last && last - stamp < PeerTable.Window * 1e3 ? last + 1 : stamp;
    }
}
