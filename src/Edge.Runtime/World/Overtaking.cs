using Edge.Algorithms;

namespace Edge.Runtime.Beliefs;

/// <summary>Whether the own car is passing another in the oncoming lane.</summary>
/// <param name="Side">That of the oncoming traffic.</param>
/// <param name="Prior">That an oncoming vehicle is in the own lane, before its position is looked at.</param>
/// <param name="ReturnTime">Seconds until the driver can begin to return; infinite without a slower car to pass.</param>
internal readonly record struct Overtaking(Side Side, bool IsOut, double Prior, double ReturnTime);
