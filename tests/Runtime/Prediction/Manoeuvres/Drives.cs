using Edge.Algorithms.Manoeuvres;
using Edge.Runtime.Core;
using Edge.Runtime.Prediction;

namespace Edge.Tests.Runtime.Manoeuvres;

/// <summary>Signals of plain geometry, and the shipped models.</summary>
internal static class Drives
{
    public const double LaneWidth = 3.5;

    public static string ModelText(ManoeuvreKind kind) => new SetupFiles().ReadText(ManoeuvreSettings.Shipped(kind));

    public static ManoeuvreModel Model(ManoeuvreKind kind) => ModelFile.Parse(ModelText(kind), "shipped", kind);

    /// <summary>Half a cosine over some lanes, left positive, that is half done at a time.</summary>
    public static double Shift(double time, double middle, double duration, double lanes = 1) =>
        lanes * LaneWidth * (1 + Math.Sin(Math.PI * Math.Clamp((time - middle) / duration, -0.5, 0.5))) / 2;

    public static Signals[] OnMotorway(Func<double, double> shift, double seconds = 30, double rate = 10) =>
        Sample(seconds, rate, time => new Signals(time, 25, 0, Math.IEEERemainder(shift(time), LaneWidth)));

    public static Signals[] Sample(double seconds, double rate, Func<double, Signals> at) =>
        [.. Enumerable.Range(0, (int)(seconds * rate)).Select(i => at(i / rate))];
}
