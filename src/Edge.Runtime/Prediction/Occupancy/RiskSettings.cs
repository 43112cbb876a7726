using Edge.Runtime.Core;

namespace Edge.Runtime.Prediction;

/// <summary>The [risk] section.</summary>
/// <param name="Model">A car-following model, as `edge-bench rules --out` writes it.</param>
/// <param name="Enabled">Whether `crash_risk` alerts. The probabilities are recorded either way.</param>
/// <param name="Warn">The probability of a crash from which the warning sounds.</param>
/// <param name="Notice">The same for the notice.</param>
/// <param name="WarnTime">At a junction, a crash that is further away than this gets no warning yet, s.</param>
/// <param name="HardBraking">Whoever would have to brake harder than this to give way is taken not to, m/s².</param>
/// <param name="MinSpeed">Below this the own car gets no alert, m/s.</param>
internal sealed record RiskSettings(
    string Model, bool Enabled, double Warn, double Notice, double WarnTime, double HardBraking, double MinSpeed)
{
    public const string ShippedRules = SetupFiles.Shipped + "models/following.rules";
    public const string ShippedModel = SetupFiles.Shipped + "models/following.risk";
    public const string ShippedTables = SetupFiles.Shipped + "models/reach.tables";

    /// <summary>Whether the car-following model is asked. Without it, its probabilities are 0.</summary>
    public bool MaxEntropy { get; init; }

    /// <summary>Whether the Markov tables forecast the neighbours. Without them, no crash is foreseen.</summary>
    public bool Occupancy { get; init; }

    public static RiskSettings Read(TomlSection section) => new(
        section.FilePath("model") ?? ShippedModel,
        section.Flag("enabled", true),
        section.Number("warn", 0.5, 0.05, 0.999),
        section.Number("notice", 0.35, 0.01, 0.999),
        section.Number("warn_time", 2.5, 0.5, 4),
        section.Number("hard_braking", 4.5, 2, 10),
        section.Number("min_speed", 2.5, 0.5, 15))
    {
        MaxEntropy = section.Flag("max_entropy", true),
        Occupancy = section.Flag("occupancy", true),
    };
}
