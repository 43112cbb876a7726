namespace Edge.Bench.Junctions;

/// <summary>One rule at one warning time. Shares are NaN where there was no such approach.</summary>
/// <param name="FalseWarnings">The share of stopping drivers who were warned.</param>
/// <param name="Benefit">The mean drop of the injury risk over all crashes.</param>
/// <param name="BenefitAfterBraking">The same for the drivers who brake and then go.</param>
internal sealed record RuleScore(string Rule, double WarnTime, double FalseWarnings, double Benefit, double BenefitAfterBraking);

/// <summary>The two sides of the warning dilemma, over many approaches.</summary>
internal sealed class CrossTrafficScore(IReadOnlyList<ApproachOutcome> outcomes)
{
    public IEnumerable<ApproachOutcome> Crashes(Conduct? conduct = null) =>
        Of(conduct).Where(outcome => outcome.Case.Kind.IsCrash());

    public IEnumerable<ApproachOutcome> Stops(Conduct? conduct = null) =>
        Of(conduct).Where(outcome => !outcome.Case.Kind.IsCrash());

    /// <summary>The share of crashes in which the box left the driver this long to begin braking.</summary>
    public double InTime(double reserve, Conduct? conduct = null) =>
        Mean(Crashes(conduct), outcome => outcome.Case.Deadline - outcome.Warned >= reserve ? 1 : 0);

    public double PlainInTime(double reserve, Conduct? conduct = null) =>
        Mean(Crashes(conduct), outcome => outcome.Case.Deadline - outcome.PlainWarned >= reserve ? 1 : 0);

    /// <summary>The share of crashes without any warning.</summary>
    public double Unwarned(Conduct? conduct = null) => Mean(Crashes(conduct), outcome => outcome.Warned is null ? 1 : 0);

    public double Warned(Conduct? conduct = null) => Mean(Stops(conduct), outcome => outcome.Warned is null ? 0 : 1);

    public double PlainWarned(Conduct? conduct = null) => Mean(Stops(conduct), outcome => outcome.PlainWarned is null ? 0 : 1);

    public double Benefit(Conduct? conduct = null) => Mean(Crashes(conduct), outcome => outcome.Benefit(outcome.Warned));

    public IEnumerable<RuleScore> Rules() =>
        from rule in Enumerable.Range(0, WarningRule.All.Length)
        from time in Enumerable.Range(0, WarningRule.WarnTimes.Length)
        select new RuleScore(
            WarningRule.All[rule].Name,
            WarningRule.WarnTimes[time],
            Mean(Stops(), outcome => outcome.Due[rule, time] is null ? 0 : 1),
            Mean(Crashes(), outcome => outcome.Benefit(outcome.Due[rule, time])),
            Mean(Crashes(Conduct.BrakesThenGoes), outcome => outcome.Benefit(outcome.Due[rule, time])));

    /// <summary>Without a conduct, all approaches on which the own driver must give way.</summary>
    private IEnumerable<ApproachOutcome> Of(Conduct? conduct) =>
        outcomes.Where(outcome => conduct is null ? outcome.Conduct.MustGiveWay() : outcome.Conduct == conduct);

    private static double Mean(IEnumerable<ApproachOutcome> some, Func<ApproachOutcome, double> value) =>
        some.Select(value).DefaultIfEmpty(double.NaN).Average();
}
