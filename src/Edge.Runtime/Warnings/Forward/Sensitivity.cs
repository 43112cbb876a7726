namespace Edge.Runtime.Warnings;

/// <summary>A point on the forward warning's curve of timely against false warnings.</summary>
/// <param name="Sooner">Than `warn_time`, in any situation; s.</param>
/// <param name="RiskTime">How much sooner the buzzer comes where a conflict is certain than where there is none, s.</param>
internal readonly record struct Sensitivity(string Name, double Sooner, double RiskTime)
{
    public static readonly Sensitivity Late = new("late", -0.15, 0.6);
    public static readonly Sensitivity Normal = new("normal", 0, 0.8);
    public static readonly Sensitivity Early = new("early", 0.3, 1);

    /// <summary>From the latest.</summary>
    public static Sensitivity[] All => [Late, Normal, Early];
}
