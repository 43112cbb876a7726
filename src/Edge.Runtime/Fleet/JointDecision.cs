using Edge.Algorithms;
using Edge.Algorithms.Cooperation;
using Edge.Algorithms.Cooperation.Bands;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Fleet;

/// <summary>
/// The coordinator's work: watches the common picture for a danger, plans over the next cycles, and makes a proposal.
/// </summary>
internal sealed class JointDecision : IStateful
{
    private const int LookEvery = 4, LooksToConfirm = 2, MostCrashesJudged = 4, Strips = 128;

    /// <summary>A plan that takes more slices would be out of date before it is agreed. The cars then brake.</summary>
    private const int MostSlices = 8;

    private const double LeastTimeToAct = 0.2, LongestPrediction = 3.2;

    /// <summary>A member that comes this close to the crashing cars is planned with them, m.</summary>
    private const double Involved = 8;

    private readonly ushort _id;
    private readonly Scene _scene = new(CommonPicture.Capacity, Strips, JointPlan.Steps, JointPlan.Step);
    private readonly RoadSketch _sketch;
    private readonly Danger _danger;
    private readonly JointPlanner _planner;
    private readonly Counter _stripsLost;
    private JointPlan _plan;
    private int _dangerousLooks, _slices;

    public JointDecision(ushort id, GroupSettings settings, Counter stripsLost)
    {
        (_id, _stripsLost) = (id, stripsLost);
        _sketch = new RoadSketch(_scene, settings.Shoulder);
        _danger = new Danger(_scene, settings.Ordinary, settings.Instructed.Reaction + LeastTimeToAct, LongestPrediction);
        _planner = new JointPlanner(_scene, settings.Rules, JointPlan.MostCars);
    }

    /// <summary>Valid after <see cref="Advance"/> has returned true.</summary>
    public ref readonly JointPlan Proposal => ref _plan;

    public void Rest()
    {
        _dangerousLooks = 0;
        _planner.Reset();
    }

    /// <summary>One cycle's share of the work. True when there is a plan to propose.</summary>
    /// <param name="origin">That of the common picture.</param>
    public bool Advance(World world, GeoPoint origin)
    {
        if (_planner.IsWorking)
        {
            _planner.Advance(lastSlice: ++_slices == MostSlices);
            return !_planner.IsWorking && TakePlan();
        }

        if (_dangerousLooks > 0 || world.Cycle % LookEvery == 1)
        {
            var crash = FindDanger(world, origin);
            _dangerousLooks = crash is null ? 0 : _dangerousLooks + 1;
            if (crash is { } danger && _dangerousLooks == LooksToConfirm)
            {
                BeginPlan(world, origin, danger);
            }
        }

        return false;
    }

    public void Transfer(StateTransfer state)
    {
        state.Value(ref _dangerousLooks);
        if (state.Value(_planner.IsWorking))
        {
            state.Value(ref _plan);
            state.Value(ref _slices);
            _scene.Transfer(state);
            _planner.Transfer(state);
        }
        else
        {
            _planner.Reset();
        }
    }

    private Crash? FindDanger(World world, GeoPoint origin)
    {
        var picture = world.Group.Picture;
        Fill(picture, cars: (1 << picture.Members.Length) - 1);
        var judged = 0;
        for (var car = 0; car < picture.Members.Length; car++)
        {
            for (var other = car + 1; other < picture.All.Length && judged < MostCrashesJudged; other++)
            {
                // Anyone can send a CAM, from a bridge too: such a car may block a way out, but starts no manoeuvre.
                if (picture.All[other] is { IsMember: false, Witnesses: 0 } || _danger.Predict(car, other) is not { } crash)
                {
                    continue;
                }

                if (judged++ == 0)
                {
                    LayRoad(world, origin);
                }

                if (!_danger.HasOrdinaryWayOut(crash))
                {
                    return crash;
                }
            }
        }

        return null;
    }

    private void BeginPlan(World world, GeoPoint origin, in Crash crash)
    {
        var (picture, cars) = (world.Group.Picture, ChooseCars(crash));
        (_dangerousLooks, _slices, _plan.Parts.Count) = (0, 0, 0);
        for (var member = 0; member < picture.Members.Length; member++)
        {
            if ((cars >> member & 1) != 0)
            {
                _plan.Parts.Add(new PlanPart { Box = picture.Members[member].Box, Car = picture.Members[member].Body });
            }
        }

        // A car with no member near it has nobody to agree with, and has its own warnings.
        if (_plan.Parts.Count > 1)
        {
            _plan.Id = new PlanId(_id, (long)Math.Round(world.Utc * 1e3));
            (_plan.Origin, _plan.TimeToCrash) = (origin, crash.Time);
            Fill(picture, cars);
            LayRoad(world, origin);
            _planner.Begin();
        }
    }

    /// <summary>The members in the crash and those that come nearest to them, a bit for each.</summary>
    private int ChooseCars(in Crash crash)
    {
        var chosen = 1 << crash.Car | (crash.Other < _scene.Cars.Length ? 1 << crash.Other : 0);
        while (int.PopCount(chosen) < JointPlan.MostCars)
        {
            var (nearest, least) = (-1, Involved);
            for (var pair = 0; pair < _scene.Cars.Length * _scene.Cars.Length; pair++)
            {
                var (inside, outside) = Math.DivRem(pair, _scene.Cars.Length);
                if ((chosen >> inside & ~chosen >> outside & 1) != 0
                    && _scene.Cars[inside].LeastGap(_scene.Cars[outside], least) is var gap && gap < least)
                {
                    (nearest, least) = (outside, gap);
                }
            }

            if (nearest < 0)
            {
                break;
            }

            chosen |= 1 << nearest;
        }

        return chosen;
    }

    /// <summary>The chosen members become the scene's cars, and everything else an obstacle.</summary>
    private void Fill(CommonPicture picture, int cars)
    {
        _scene.Clear();
        for (var i = 0; i < picture.Members.Length; i++)
        {
            if ((cars >> i & 1) != 0)
            {
                _scene.AddCar(picture.All[i].Body);
            }
        }

        for (var i = 0; i < picture.All.Length; i++)
        {
            if ((cars >> i & 1) == 0)
            {
                _scene.AddObstacle(picture.All[i].Body);
            }
        }
    }

    private void LayRoad(World world, GeoPoint origin) =>
        _stripsLost.Add(_sketch.Lay(world.Map.Roads, world.Map.Roads?.Frame.ToLocal(origin) ?? default(Vec2)));

    /// <summary>False where the plan tells nobody anything.</summary>
    private bool TakePlan()
    {
        var tells = false;
        for (var car = 0; car < _plan.Parts.Count; car++)
        {
            _plan.Parts[car].Manoeuvre = _planner.Manoeuvres[car];
            _planner.Bands[car].Nodes.AsSpan().CopyTo(_plan.Parts[car].Path);
            tells |= _planner.Manoeuvres[car] != Manoeuvre.Keep;
        }

        _plan.IsFeasible = _planner.State == PlanState.Feasible;
        return tells;
    }
}
