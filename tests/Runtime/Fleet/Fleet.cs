using Edge.Algorithms.Cooperation.Bands;
using Edge.Algorithms.Cooperation.Groups;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Fleet;

namespace Edge.Tests.Runtime.Cooperation;

/// <summary>The protocol of one box, without sensors or planner. It stands still, and its UTC is a little off.</summary>
internal sealed class FleetBox
{
    private static readonly LocalFrame Frame = new(new GeoPoint(48.4, 15.6));

    public FleetBox(int id, double east, double clockError = 0)
    {
        Node = new GroupNode((ushort)id, new MeetingTimes(10), new GroupWeights(), name => Counters[name] = new Counter(name));
        Report = new Report { IsPlaced = true, Place = Frame.ToGeo(new Vec2(east, 0)), Car = new Body(default, 0, 0, 4.6, 1.8) };
        (East, UtcAtZero) = (east, 1.79e9 + clockError);
    }

    public Dictionary<string, Counter> Counters { get; } = [];

    public GroupNode Node { get; }

    public Report Report { get; set; }

    public double East { get; }

    public double UtcAtZero { get; }

    public bool IsAlive { get; set; } = true;

    public Agreement Agreement => Node.Agreement;

    public bool IsCommitted => IsAlive && Agreement.Stance == Stance.Committed;

    public int[] Group =>
    [
        .. Node.Peers.All.ToArray().Where(peer => Node.Membership.Includes(peer))
            .Select(peer => (int)peer.Id).Append(Node.Id).Order(),
    ];

    public void Propose(IEnumerable<int> boxes, double now)
    {
        var plan = new JointPlan { Id = new PlanId(Node.Id, (long)((UtcAtZero + now) * 1e3)), IsFeasible = true };
        foreach (var box in boxes)
        {
            plan.Parts.Add(new PlanPart { Box = (ushort)box, Manoeuvre = Manoeuvre.Brake });
        }

        Agreement.Answer(plan, consents: true, now, UtcAtZero + now);
    }
}

/// <summary>Boxes on a network that loses, delays, reorders and doubles messages, and can be cut between any two.</summary>
internal sealed class Fleet(SeededRandom random, params FleetBox[] boxes)
{
    private readonly PriorityQueue<(FleetBox To, byte[] Bytes), double> _air = new();
    private readonly byte[] _buffer = new byte[GroupCodec.MaxLength];
    private int _cycle;

    public FleetBox[] Boxes => boxes;

    public double Now => _cycle * 0.02;

    public double Loss { get; init; }

    /// <summary>Whether nothing gets from the first box to the second.</summary>
    public Func<FleetBox, FleetBox, bool> IsCut { get; set; } = (_, _) => false;

    public Func<FleetBox, bool> Consents { get; set; } = _ => true;

    public Action<FleetBox, byte[]> OnSent { get; set; }

    public FleetBox this[int id] => Array.Find(boxes, box => box.Node.Id == id);

    public void Run(double seconds)
    {
        for (var i = 0; i < Math.Round(seconds / 0.02); i++)
        {
            Step();
        }
    }

    public void Step()
    {
        _cycle++;
        while (_air.TryPeek(out var message, out var arrival) && arrival <= Now)
        {
            _air.Dequeue().To.Node.Receive(message.Bytes, Now, message.To.UtcAtZero + Now);
        }

        foreach (var box in boxes.Where(box => box.IsAlive))
        {
            if (box.Node.Offer.Parts.Count > 0)
            {
                box.Agreement.Answer(box.Node.Offer, Consents(box), Now, box.UtcAtZero + Now);
            }

            box.Node.Update(box.Report, Now);
            if (box.Node.Speak(box.Report, Now, box.UtcAtZero + Now, _buffer) is { IsEmpty: false } bytes)
            {
                Send(box, bytes.ToArray());
            }
        }
    }

    private void Send(FleetBox from, byte[] bytes)
    {
        OnSent?.Invoke(from, bytes);
        foreach (var to in boxes)
        {
            var copies = !to.IsAlive || IsCut(from, to) || random.Chance(Loss) ? 0 : random.Chance(0.1) ? 2 : 1;
            for (; copies > 0; copies--)
            {
                _air.Enqueue((to, bytes), Now + random.Uniform(0.002, random.Chance(0.03) ? 0.6 : 0.04));
            }
        }
    }
}
