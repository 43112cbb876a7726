using Edge.Algorithms;
using Edge.Algorithms.Cooperation.Bands;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;

namespace Edge.Runtime.Fleet;

/// <summary>
/// A box's view of its own part in a plan: whether to consent, whether the car keeps to it, and what to tell the driver.
/// </summary>
internal sealed class OwnPart(ushort id, GroupSettings settings)
{
    // How far a car may be from its band, m: about what a quarter of a second more or less of reaction time makes.
    private const double AlongTolerance = 7, AcrossTolerance = 1.6;

    // The same before the manoeuvre has begun, where only the age of the coordinator's picture counts.
    private const double StartTolerance = 1;

    private const double SwerveShown = 1.6, Stopped = 0.5, WireRounding = 0.2;

    private readonly Band _band = new(JointPlan.Steps, JointPlan.Step), _other = new(JointPlan.Steps, JointPlan.Step);

    /// <summary>Checks the own band once more, by the own limits and against what the own radar sees now.</summary>
    public bool Accepts(in JointPlan plan, in Report own, double age)
    {
        if (!own.IsPlaced || own.Sigma > settings.MaxSigma || Miss(plan, own, age).Length > StartTolerance)
        {
            return false;
        }

        ref readonly var part = ref plan.Parts.All[plan.PartOf(id)];
        ((ReadOnlySpan<Vec2>)part.Path).CopyTo(_band.Nodes);
        _band.Align(part.Car);
        return part.Manoeuvre == Manoeuvre.Keep
            || (PlanCheck.IsDrivable(_band, settings.MaxAccel + WireRounding)
                && (part.Manoeuvre == Manoeuvre.Brake || IsFree(plan, own, age)));
    }

    public bool HasDeparted(in JointPlan plan, in Report own, double age)
    {
        if (plan.PartOf(id) is var index && (index < 0 || !own.IsPlaced))
        {
            return index >= 0;
        }

        // To brake harder than planned is no departure for a car that was told to brake.
        var miss = Miss(plan, own, age);
        var along = plan.Parts.All[index].Manoeuvre == Manoeuvre.Brake ? miss.X : Math.Abs(miss.X);
        return along > AlongTolerance || Math.Abs(miss.Y) > AcrossTolerance;
    }

    /// <summary>Null for a car that is to go on as it is, and once its manoeuvre has been shown.</summary>
    public Instruction? InstructionAt(in JointPlan plan, in Report own, double age)
    {
        var manoeuvre = plan.PartOf(id) is >= 0 and var index ? plan.Parts.All[index].Manoeuvre : Manoeuvre.Keep;
        var swerving = age - GroupSettings.Latency - manoeuvre.BrakingTime();
        var brakes = swerving < 0 && manoeuvre.BrakingTime() > 0;
        return (brakes ? own.Car.Speed > Stopped : manoeuvre.Side() != Side.None && swerving < SwerveShown)
            ? new Instruction(
                brakes ? Side.None : manoeuvre.Side(),
                manoeuvre,
                plan.Id,
                plan.IsFeasible,
                plan.TimeToCrash - age,
                plan.Parts.Count)
            : null;
    }

    /// <summary>Where the car is, seen from where its band has it: x along the car and y to its left.</summary>
    private Vec2 Miss(in JointPlan plan, in Report own, double age)
    {
        ref readonly var path = ref plan.Parts.All[plan.PartOf(id)].Path;
        var steps = Math.Clamp(age / JointPlan.Step, 0, JointPlan.Steps);
        var node = Math.Min((int)steps, JointPlan.Steps - 1);
        var planned = path[node] + (path[node + 1] - path[node]) * (steps - node);
        return (new LocalFrame(plan.Origin).ToLocal(own.Place) - planned).Into(Vec2.FromAngle(own.Car.Heading));
    }

    private bool IsFree(in JointPlan plan, in Report own, double age)
    {
        var origin = new LocalFrame(plan.Origin).ToLocal(own.Place);
        foreach (var (seen, _) in own.Sightings.All)
        {
            var atStart = seen with { Centre = origin + seen.Centre - seen.Velocity * age };
            _other.Predict(atStart);
            if (!IsParty(plan, atStart) && !PlanCheck.AreClear(_band, _other, clearance: -StartTolerance / 2))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A party will follow its band, and not its prediction.</summary>
    private static bool IsParty(in JointPlan plan, in Body seen)
    {
        foreach (ref readonly var part in plan.Parts.All)
        {
            if ((seen.Centre - part.Car.Centre).Length < Math.Max(seen.Length, part.Car.Length) * 0.7)
            {
                return true;
            }
        }

        return false;
    }
}
