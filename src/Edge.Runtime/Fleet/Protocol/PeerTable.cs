using Edge.Algorithms;
using Edge.Algorithms.Cooperation.Groups;

namespace Edge.Runtime.Fleet;

/// <summary>Another box of the fleet, as of its newest message.</summary>
internal struct Peer
{
    public GroupMessage Message;

    /// <summary>When that was sent, on the own monotonic clock; never later than its arrival.</summary>
    public double SentAt;

    public readonly ushort Id => Message.Sender;
}

internal enum Admission
{
    Accepted,

    /// <summary>Its counter is not above the sender's last: a duplicate, one that was overtaken, or a replay.</summary>
    Repeated,

    /// <summary>Its time is not ours: a replay, or a box that has no UTC yet.</summary>
    Stale,
    TableFull,
}

/// <summary>The boxes that are being heard, in the order of their IDs.</summary>
internal sealed class PeerTable : IStateful
{
    /// <summary>How far a message's time may be from the own, s.</summary>
    public const double Window = 0.5;

    /// <summary>Over two windows, so that all messages of a forgotten box are stale and none can be replayed, s.</summary>
    public const double Patience = 1.2;

    private readonly Peer[] _peers = new Peer[GroupCost.MaxCars - 1];
    private int _count;

    public ReadOnlySpan<Peer> All => _peers.AsSpan(0, _count);

    /// <summary>Negative for a box that is not being heard.</summary>
    public int IndexOf(ushort id)
    {
        var index = 0;
        while (index < _count && _peers[index].Id < id)
        {
            index++;
        }

        return index < _count && _peers[index].Id == id ? index : ~index;
    }

    public Admission Admit(in GroupMessage message, double now, double utc)
    {
        var age = utc - message.StampMs * 1e-3;
        if (Math.Abs(age) > Window)
        {
            return Admission.Stale;
        }

        var index = IndexOf(message.Sender);
        if (index >= 0 && message.StampMs <= _peers[index].Message.StampMs)
        {
            return Admission.Repeated;
        }

        if (index < 0)
        {
            if (_count == _peers.Length)
            {
                return Admission.TableFull;
            }

            index = ~index;
            Array.Copy(_peers, index, _peers, index + 1, _count++ - index);
        }

        _peers[index] = new Peer { Message = message, SentAt = now - Math.Max(0, age) };
        return Admission.Accepted;
    }

    public void ForgetSilent(double now)
    {
        for (var index = _count - 1; index >= 0; index--)
        {
            if (now - _peers[index].SentAt > Patience)
            {
                Array.Copy(_peers, index + 1, _peers, index, --_count - index);
            }
        }
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _count);
        state.Values(_peers.AsSpan(0, _count));
    }
}
