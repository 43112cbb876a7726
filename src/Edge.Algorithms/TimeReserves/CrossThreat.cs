namespace Edge.Algorithms.TimeReserves;

/// <summary>The vehicle that the own car is about to cut off.</summary>
/// <param name="Encounter">The likeliest of those with that vehicle.</param>
/// <param name="Warn">The probability of turns on which a warning is due.</param>
/// <param name="Notice">The same for a notice.</param>
/// <param name="IsUrgent">No time is left to wait and see.</param>
internal readonly record struct CrossThreat(
    Encounter Encounter, Reserves Reserves, ReserveOdds Odds, double Warn, double Notice, bool IsUrgent);
