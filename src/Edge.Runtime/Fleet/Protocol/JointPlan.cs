using System.Runtime.CompilerServices;
using Edge.Algorithms.Cooperation.Bands;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;

namespace Edge.Runtime.Fleet;

/// <summary>One car's share of a plan, in metres east and north of the plan's origin.</summary>
internal struct PlanPart
{
    public ushort Box;
    public Manoeuvre Manoeuvre;
    public Body Car;
    public PlanPath Path;
}

[InlineArray(JointPlan.Steps + 1)]
internal struct PlanPath
{
    private Vec2 _first;
}

/// <summary>What a coordinator proposes. Its parties are the boxes that have a part, and the proposer.</summary>
internal struct JointPlan
{
    /// <summary>Five seconds: enough to react and to stop from 115 km/h.</summary>
    public const int Steps = 25;
    public const double Step = 0.2, Duration = Steps * Step;
    public const int MostCars = 4;

    public PlanId Id;

    /// <summary>False where no plan passed the check, and braking only softens the crash.</summary>
    public bool IsFeasible;

    /// <summary>From the start to the crash that was predicted, s.</summary>
    public double TimeToCrash;

    public GeoPoint Origin;
    public Few<PlanPart> Parts;

    /// <summary>−1 for a box that has none.</summary>
    public readonly int PartOf(ushort box)
    {
        var index = Parts.Count - 1;
        while (index >= 0 && Parts.All[index].Box != box)
        {
            index--;
        }

        return index;
    }
}
