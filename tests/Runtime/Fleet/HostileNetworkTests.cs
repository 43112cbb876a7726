using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Fleet;

namespace Edge.Tests.Runtime.Cooperation;

/// <summary>The protocol's promises, watched from outside in every cycle.</summary>
public sealed class HostileNetworkTests
{
    /// <summary>The lamps outlast an instruction by the alert's hold time and a cycle and a half, s.</summary>
    private const double Afterglow = 0.13;

    private const double Healed = 4.5;

    [Fact]
    public void The_promises_hold_over_a_thousand_runs_with_loss_and_partitions()
    {
        var runs = Enumerable.Range(0, 1000).Select(seed => new Run(seed).Finish()).ToList();

        var (commits, lapses) = (runs.Sum(run => run.Commits), runs.SelectMany(run => run.Lapses).ToList());
        TestContext.Current.TestOutputHelper.WriteLine(
            $"{commits} commitments, {lapses.Count} lapses, the slowest in {lapses.Max():F2} s; "
            + $"settled in {runs.Max(run => run.Settling):F2} s");
        Assert.InRange(commits, 3000, int.MaxValue);
        Assert.InRange(lapses.Count, 1000, int.MaxValue);
        Assert.InRange(lapses.Max(), 0, 0.5);
        Assert.InRange(runs.Max(run => run.Settling), 0.1, 2);
    }

    /// <summary>
    /// Three to six boxes in one or two clusters, whose coordinators propose plans at random. The network is cut anew every
    /// second or so, one way or both, and a box may die. The loss goes on after the last cut has healed.
    /// </summary>
    private sealed class Run
    {
        private readonly int _seed;
        private readonly SeededRandom _random;
        private readonly Fleet _fleet;
        private readonly Dictionary<(FleetBox From, FleetBox To), double> _cutSince = [];
        private readonly HashSet<(int Box, PlanId Plan)> _consents = [];
        private readonly Dictionary<FleetBox, (JointPlan Plan, double Until)> _shown = [];
        private readonly Dictionary<(FleetBox, PlanId), double> _lapses = [];
        private double _nextCut = 1;

        public Run(int seed)
        {
            (_seed, _random) = (seed, new SeededRandom(seed));
            var boxes = Enumerable.Range(1, 3 + _random.Index(4))
                .Select(id => new FleetBox(
                    id, _random.Uniform(0, 80) + (_random.Chance(0.2) ? 600 : 0), _random.Uniform(-0.02, 0.02)));
            _fleet = new Fleet(_random, [.. boxes])
            {
                Loss = 0.3,
                IsCut = (from, to) => _cutSince.ContainsKey((from, to)),
                Consents = _ => _random.Chance(0.95),
            };
        }

        public int Commits { get; private set; }

        /// <summary>For each instruction that lost a party: from the loss until its lamps were out, s.</summary>
        public IEnumerable<double> Lapses => _lapses.Values;

        public double Settling { get; private set; }

        public Run Finish()
        {
            while (_fleet.Now < Healed + 2.5)
            {
                Disturb();
                _fleet.Step();
                Array.ForEach(_fleet.Boxes, Watch);
                Settling = _fleet.Now > Healed && !IsSettled() ? _fleet.Now + 0.02 - Healed : Settling;
            }

            return this;
        }

        private static IEnumerable<int> Parties(JointPlan plan) =>
            plan.Parts.All.ToArray().Select(part => (int)part.Box).Append(plan.Id.Proposer);

        private void Disturb()
        {
            if (_fleet.Now >= _nextCut)
            {
                _nextCut = _fleet.Now >= Healed
                    ? double.PositiveInfinity
                    : Math.Min(Healed, _fleet.Now + _random.Uniform(0.3, 2));
                Cut(_fleet.Now >= Healed ? 0 : _random.Uniform(0, 0.6), isOneWay: _random.Chance(0.3));
            }

            foreach (var box in _fleet.Boxes)
            {
                if (_fleet.Now < Healed && box.IsAlive && box.Node.Membership.Leads
                    && box.Agreement.IsFree(_fleet.Now) && _random.Chance(0.1)
                    && box.Group is { Length: > 1 } group)
                {
                    box.Propose(group.OrderBy(_ => _random.Uniform()).Take(2 + _random.Index(3)), _fleet.Now);
                }
            }
        }

        private void Cut(double share, bool isOneWay)
        {
            var apart = _fleet.Boxes.Where(_ => _random.Chance(share)).ToHashSet();
            _fleet.Boxes[_random.Index(_fleet.Boxes.Length)].IsAlive &= !_random.Chance(share / 4);
            foreach (var (from, to) in _fleet.Boxes.SelectMany(from => _fleet.Boxes.Select(to => (from, to))))
            {
                if (!from.IsAlive || (apart.Contains(from) != apart.Contains(to) && (!isOneWay || apart.Contains(from))))
                {
                    _cutSince.TryAdd((from, to), _fleet.Now);
                }
                else
                {
                    _cutSince.Remove((from, to));
                }
            }
        }

        private void Watch(FleetBox box)
        {
            var id = box.Agreement.Plan.Id;
            if (box.Agreement.Stance.IsBound())
            {
                _consents.Add((box.Node.Id, id));
            }

            if (!box.IsCommitted)
            {
                return;
            }

            var plan = box.Agreement.Plan;
            if (!_shown.TryGetValue(box, out var before) || before.Plan.Id != id)
            {
                Commits++;
                Assert.True(
                    Parties(plan).All(party => _consents.Contains((party, id))), $"seed {_seed}: shown before all consented");
            }

            // Stronger than one plan a box: nobody's lamps may still count on this box for another plan.
            foreach (var (other, until) in _shown.Values)
            {
                Assert.False(
                    other.Id != id && until > _fleet.Now && Parties(other).Contains(box.Node.Id), $"seed {_seed}: two plans");
            }

            _shown[box] = (plan, _fleet.Now + Afterglow);
            foreach (var party in Parties(plan))
            {
                if (_cutSince.TryGetValue((_fleet[party], box), out var since))
                {
                    _lapses[(box, id)] = Math.Max(_lapses.GetValueOrDefault((box, id)), _fleet.Now + Afterglow - since);
                }
            }
        }

        /// <summary>Each cluster is one group, led by its lowest ID, and all its members know that.</summary>
        private bool IsSettled() => _fleet.Boxes.Where(box => box.IsAlive).GroupBy(box => box.East > 300)
            .All(cluster => cluster.All(box => box.Node.Membership.Coordinator == cluster.First().Node.Id
                && box.Group.SequenceEqual(cluster.Select(each => (int)each.Node.Id))));
    }
}
