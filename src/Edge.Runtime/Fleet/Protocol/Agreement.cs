using Edge.Algorithms;

namespace Edge.Runtime.Fleet;

/// <summary>
/// Propose, consent, commit, monitor. A box is bound to one plan at most. It is committed only while it hears every other party
/// say that it is bound to the same plan, so an instruction needs no message to end: silence ends it.
/// </summary>
internal sealed class Agreement(ushort id, PeerTable peers) : IStateful
{
    /// <summary>A party's word holds this long, s. With the alert's hold time, the lamps are out within half a second.</summary>
    public const double Lease = 0.32;

    /// <summary>A plan that is not agreed this long after its start is out of date, s.</summary>
    public const double ConsentTime = 0.4;

    /// <summary>After a plan, and after a start, a box binds itself to no other until all its leases have run out, s.</summary>
    private const double Pause = 0.5;

    private JointPlan _plan;
    private double _startedAt, _freeAt = Pause;

    public Stance Stance { get; private set; }

    /// <summary>The latest plan; its <see cref="Stance"/> says what became of it.</summary>
    public ref readonly JointPlan Plan => ref _plan;

    /// <summary>The other party that ended the plan, or 0.</summary>
    public ushort EndedBy { get; private set; }

    public bool IsFree(double now) => !Stance.IsBound() && now >= _freeAt;

    /// <summary>Seconds since the plan's first nodes.</summary>
    public double Age(double now) => now - _startedAt;

    /// <summary>Whether a proposal is news, in time, and asks something of this box.</summary>
    public bool IsOpenTo(in JointPlan proposal, double now, double utc) =>
        IsFree(now) && proposal.Id != _plan.Id && Math.Abs(utc - proposal.Id.Start) < ConsentTime && proposal.PartOf(id) >= 0;

    /// <summary>
    /// Takes up a proposal, or refuses it. To propose is to consent to one's own. Only while <see cref="IsFree"/>.
    /// </summary>
    public void Answer(in JointPlan proposal, bool consents, double now, double utc)
    {
        _plan = proposal;
        (Stance, EndedBy, _startedAt) = (consents ? Stance.Consented : Stance.Refused, 0, now - (utc - proposal.Id.Start));
    }

    public void Depart(double now) => End(Stance.Departed, 0, now);

    public void Update(double now)
    {
        if (!Stance.IsBound())
        {
            return;
        }

        var allBound = Hears(_plan.Id.Proposer, now);
        foreach (ref readonly var part in _plan.Parts.All)
        {
            allBound &= Hears(part.Box, now);
        }

        if (Stance == Stance.Committed && Age(now) >= JointPlan.Duration)
        {
            End(Stance.Completed, 0, now);
        }
        else if (allBound)
        {
            Stance = Stance.Committed;
        }
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _plan);
        state.Value(ref _startedAt);
        state.Value(ref _freeAt);
        Stance = state.Value(Stance);
        EndedBy = state.Value(EndedBy);
    }

    /// <summary>Whether a party is bound to the plan. Ends the plan where it can no longer be.</summary>
    private bool Hears(ushort party, double now)
    {
        if (party == id || !Stance.IsBound())
        {
            return Stance.IsBound();
        }

        var index = peers.IndexOf(party);
        var theirs = index >= 0 && peers.All[index].Message.Plan == _plan.Id ? peers.All[index].Message.Stance : Stance.None;
        var isBound = theirs.IsBound() && now - peers.All[index].SentAt <= Lease;
        if (theirs > Stance.Committed)
        {
            End(theirs == Stance.Completed ? Stance.Completed : Stance.Withdrawn, party, now);
        }
        else if (Stance == Stance.Committed ? !isBound : !isBound && Age(now) > ConsentTime)
        {
            End(Stance.Lapsed, party, now);
        }

        return isBound;
    }

    private void End(Stance outcome, ushort party, double now) => (Stance, EndedBy, _freeAt) = (outcome, party, now + Pause);
}
