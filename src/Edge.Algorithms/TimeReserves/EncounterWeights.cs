namespace Edge.Algorithms.TimeReserves;

/// <summary>Makes one threat of all the ways in which the own car may meet one vehicle.</summary>
internal static class EncounterWeights
{
    /// <summary>No error of position makes an alert of a reserve that is longer than its limit by this, s.</summary>
    private const double Remote = 1;

    /// <summary>While a driver may yet show that all is well, the warning waits for up to this long, s.</summary>
    private const double Patience = 0.55;

    /// <summary>Less likely encounters than this do not set the time of a warning.</summary>
    private const double Plausible = 0.25;

    /// <summary>Weighs the encounters with one vehicle by their time reserves and the probabilities of those.</summary>
    public static CrossThreat ThreatOf(
        ReadOnlySpan<Encounter> encounters, in ReserveRules rules, double noticeTime, double confidence, double minSpeed)
    {
        var (threat, most) = (default(CrossThreat), -1.0);
        var (conflict, notice, warn, urgent) = (0.0, 0.0, 0.0, 0.0);
        var early = rules with { WarnTime = Math.Max(noticeTime, rules.WarnTime) };
        foreach (ref readonly var encounter in encounters)
        {
            var reserves = Reserves.Of(encounter.Own, encounter.Other, rules);
            var near = reserves.TimeToReact < early.WarnTime + Remote;
            var odds = near ? ReserveOdds.Of(encounter.Own, encounter.Other, rules) : default;
            var due = odds.Warn > confidence;
            if (odds.Conflict > confidence && encounter.Other.Speed >= minSpeed && !encounter.IsInHand)
            {
                // The own error of position may have used up some of that time already.
                var doubt = encounter.Own.Sigma / encounter.Own.Speed;
                var pressing = due && reserves.TimeToReact - doubt < rules.WarnTime - Patience;
                conflict += encounter.Probability;
                urgent += pressing ? encounter.Probability : 0;
                warn += pressing || (due && !encounter.IsUnfolding) ? encounter.Probability : 0;
                notice += due || ReserveOdds.Of(encounter.Own, encounter.Other, early).Warn > confidence
                    ? encounter.Probability
                    : 0;
            }

            // The encounter that explains an alert is one that counted for it.
            if (encounter.Probability + (due ? 1 : 0) is var weight && weight > most)
            {
                (threat, most) = (new CrossThreat(encounter, reserves, odds, 0, 0, IsUrgent: false), weight);
            }
        }

        // Where several turns end in a conflict, the driver must be in time for the one that comes first.
        return urgent >= Plausible
            ? threat with { Warn = conflict, Notice = conflict, IsUrgent = true }
            : threat with { Warn = warn, Notice = notice };
    }
}
