using Edge.Algorithms.Reachability;
using Edge.Algorithms.Tracking;

namespace Edge.Runtime.Prediction;

/// <summary>One path that a neighbour may take, in the vehicle frame and counted from its front.</summary>
internal sealed class Prospect
{
    public TrackedObject Vehicle { get; set; }

    public double Weight { get; set; }

    public SampledPath Path { get; } = new();

    public LaneRoute Route { get; } = new();

    public bool IsOnMap => !Route.Lanes.IsEmpty;

    /// <summary>Whether it comes towards the own car in the own lane.</summary>
    public bool IsHeadOn { get; set; }

    /// <summary>Of its position along the path, m.</summary>
    public double Sigma { get; set; }

    public double LateralSigma { get; set; }

    public double Speed => Vehicle.Velocity.Length;

    public Footprint Footprint => new(Vehicle.Length, Vehicle.Width, LateralSigma);

    /// <summary>
    /// Whether its forecast was asked for. It may still have none: they are few, and a circle of restraints is cut.
    /// </summary>
    public bool IsVisited { get; set; }

    public Forecast? Forecast { get; set; }

    /// <summary>Whether the virtual car holds it at a line.</summary>
    public bool IsHeld { get; set; }

    /// <summary>The id of the vehicle that it follows.</summary>
    public int? Leader { get; set; }

    /// <summary>Whether it was seen not to give way, or speeding, and so has physical limits only.</summary>
    public bool BreaksRules { get; set; }

    /// <summary>Where the forecast is that of running a line, the probability of that. Stopping there ends in no crash.</summary>
    public double? Runs { get; set; }

    public double SpeedLimit { get; set; }

    /// <summary>With the own car, if it takes this path.</summary>
    public PerSpan Crashes { get; set; }

    /// <summary>Forgets the last forecast.</summary>
    public void Begin(in TrackedObject vehicle, double weight)
    {
        Vehicle = vehicle;
        Weight = weight;
        IsHeadOn = IsVisited = IsHeld = BreaksRules = false;
        Forecast = null;
        Leader = null;
        Runs = null;
        Crashes = default;
        Route.Clear();
    }
}
