using Edge.Algorithms;
using Edge.Algorithms.Numerics;

namespace Edge.Runtime.Beliefs;

/// <summary>The most dangerous moment that the own manoeuvre leads to, over all neighbours. The default is no danger.</summary>
/// <param name="Danger">From the time template; 1 is worth a warning.</param>
/// <param name="Time">From now, s.</param>
/// <param name="Probability">Of making the manoeuvre and overlapping at that time.</param>
/// <param name="Confidence">Of the manoeuvre alone.</param>
/// <param name="Position">Of the neighbour's centre now.</param>
internal readonly record struct SideThreat(
    double Danger, double Time, double Probability, double Confidence, Side Side, Vec2 Position);
