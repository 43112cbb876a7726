using Edge.Runtime.Core;

namespace Edge.Bench.Scenarios;

/// <summary>How many of a case's seeds must pass.</summary>
/// <param name="PassRate">From 0 to 1. For a known failure it guards what has been reached.</param>
/// <param name="KnownFailure">Why the case is known to fail; null for one that must pass.</param>
internal sealed record Demand(double PassRate, string? KnownFailure = null)
{
    private const string RateKey = "pass_rate";
    private const string ReasonKey = "known_failure";
    private const double LeastRate = 0.01;
    private const double Rounding = 1e-9; // 0.7 × 10 is a little more than 7

    public static Demand AllPass { get; } = new(1);

    /// <summary>They stand at the head of a file, or in a [[case]].</summary>
    public static string[] Keys => [RateKey, ReasonKey];

    public static Demand Read(TomlSection section)
    {
        var reason = section.Value(ReasonKey) switch
        {
            null or "" => null,
            string words when !string.IsNullOrWhiteSpace(words) => words,
            _ => throw section.Error(ReasonKey, "must give the reason in words, as in \"posts in the bend raise a warning\""),
        };
        return new Demand(section.Number(RateKey, reason is null ? 1 : 0, LeastRate, 1), reason);
    }

    /// <summary>A known failure's guard is rounded down, so that a few unlucky seeds do not trip it.</summary>
    public int LeastPasses(int runs) =>
        (int)(KnownFailure is null ? Math.Ceiling(PassRate * runs - Rounding) : Math.Floor(PassRate * runs + Rounding));
}
