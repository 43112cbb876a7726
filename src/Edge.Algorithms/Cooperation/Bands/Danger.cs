using Edge.Algorithms.Numerics;

namespace Edge.Algorithms.Cooperation.Bands;

/// <summary>A predicted crash of a car with another body, by their places in <see cref="Scene.All"/>.</summary>
internal readonly record struct Crash(int Car, int Other, double Time);

/// <summary>
/// Tells danger from routine. Predictions collide all the time in ordinary traffic, wherever someone has yet to brake or to turn.
/// It is a danger only when neither party can end it alone by ordinary driving.
/// </summary>
/// <param name="ordinary">The most that a driver does unprompted.</param>
/// <param name="earliest">Before this no driver can act on an instruction, s.</param>
/// <param name="latest">Beyond this a prediction is not trusted, s.</param>
internal sealed class Danger(Scene scene, Response ordinary, double earliest, double latest)
{
    /// <summary>A lesser overlap is within the error of the positions, m.</summary>
    private const double LeastDepth = 0.3;

    /// <summary>A swerve must stay clear of everyone until this long after the crash that it avoids, s.</summary>
    private const double Aftermath = 0.6;

    /// <summary>To squeeze past anyone closer than this is not ordinary, m.</summary>
    private const double Berth = 0.3;

    /// <summary>A faster car that steers is following a bend; a slower one may be turning off, m/s.</summary>
    private const double FastestTurn = 17;

    private const double TurningSpeed = 9; // m/s
    private const double Steering = 0.003; // 1/m: any less is going straight

    /// <summary>1/m.</summary>
    private const double TightestTurn = 0.1;

    /// <summary>The cosine of 45°.</summary>
    private const double Crossing = 0.71;

    private readonly Band _escape = scene.NewBand();

    /// <summary>The crash of two bodies of the scene, if their predictions meet in the time in which advice can help.</summary>
    public Crash? Predict(int car, int other)
    {
        var (one, two) = (scene.All[car], scene.All[other]);
        var touched = double.NaN;
        for (var segment = 0; segment < one.Steps && (segment * one.Step < latest || touched >= 0); segment++)
        {
            var gap = one.Gap(two, segment, 0, out _);
            touched = gap >= 0 ? double.NaN : touched >= 0 ? touched : (segment + 0.5) * one.Step;
            if (gap < -LeastDepth)
            {
                return touched >= earliest ? new Crash(car, other, touched) : null;
            }
        }

        return null;
    }

    /// <summary>Needs the scene's road.</summary>
    public bool HasOrdinaryWayOut(in Crash crash) =>
        AreTurningFaceToFace(scene.All[crash.Car].Body, scene.All[crash.Other].Body)
        || CanAvoid(crash.Car, crash.Other, crash.Time) || CanAvoid(crash.Other, crash.Car, crash.Time);

    /// <summary>Two slow cars that turn across each other's front aim at each other for a moment, and both see it.</summary>
    private static bool AreTurningFaceToFace(in Body one, in Body other) =>
        Math.Max(one.Speed, other.Speed) < TurningSpeed && one.Curvature * other.Curvature > Steering * Steering
        && Portable.Cos(one.Heading - other.Heading) < -Crossing;

    private bool CanAvoid(int self, int other, double time)
    {
        var (body, segment) = (scene.All[self].Body, (int)(time / _escape.Step));
        if (body.Speed < FastestTurn && EndsTurnClearOf(body, scene.All[other], time))
        {
            return true;
        }

        ordinary.TryShape(_escape, body, Manoeuvre.Brake, scene.Road);
        if (scene.All[other].Body.Speed > 0 && Cross(self, other, 0) && Cross(self, other, segment))
        {
            return StopsShortOf(scene.All[other], segment);
        }

        // Whoever is behind a braking car has a conflict of their own, which is judged by itself.
        if (_escape.LeastGap(scene.All[other], 0) >= 0)
        {
            return true;
        }

        var segments = (int)((time + Aftermath) / _escape.Step) + 1;
        foreach (var share in (ReadOnlySpan<double>)[0.3, 0.6, 1])
        {
            foreach (var manoeuvre in (ReadOnlySpan<Manoeuvre>)[Manoeuvre.Left, Manoeuvre.Right])
            {
                if ((ordinary with { Shift = share * ordinary.Shift }).TryShape(_escape, body, manoeuvre, scene.Road)
                    && IsClear(self, segments))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>
    /// The prediction holds the steering for ever. A driver ends a turn, and lines up with the traffic after it.
    /// </summary>
    private bool EndsTurnClearOf(in Body body, Band other, double time)
    {
        for (var end = 0.0; end < time; end += _escape.Step)
        {
            if (GoesStraightClearOf(body, end, other))
            {
                return true;
            }
        }

        var askew = Portable.WrapAngle(2 * (other.Body.Heading - body.Heading)) / 2;
        var curvature = Math.Min(ordinary.Swerving / Portable.Square(body.Speed), TightestTurn);
        return body.Speed > 0 && Portable.Cos(askew) > Crossing && GoesStraightClearOf(
            body with { Curvature = Math.CopySign(curvature, askew) }, Math.Abs(askew) / (curvature * body.Speed), other);
    }

    private bool GoesStraightClearOf(in Body body, double from, Band other)
    {
        var straight = body.After(from) with { Curvature = 0 };
        for (var node = 0; node < _escape.Nodes.Length; node++)
        {
            var time = node * _escape.Step;
            _escape.Nodes[node] = (time < from ? body.After(time) : straight.After(time - from)).Centre;
        }

        _escape.Align(body);
        return _escape.LeastGap(other, 0) >= -LeastDepth;
    }

    private bool Cross(int one, int other, int segment) =>
        Math.Abs(scene.All[one].Axis(segment).Dot(scene.All[other].Axis(segment))) < Crossing;

    /// <summary>
    /// To give way is to stop before the other's path. Nobody steers round crossing traffic, or shaves past its tail.
    /// </summary>
    private bool StopsShortOf(Band other, int segment)
    {
        var across = other.Axis(segment).Left;
        var towards = across * (across.Dot(_escape.Axis(0)) < 0 ? -1 : 1);
        return (other.Nodes[segment] - _escape.Nodes[^1]).Dot(towards) > (_escape.Body.Length + other.Body.Width) / 2;
    }

    private bool IsClear(int self, int segments)
    {
        for (var other = 0; other < scene.All.Length; other++)
        {
            if (other != self && _escape.LeastGap(scene.All[other], Berth, segments) < Berth)
            {
                return false;
            }
        }

        return true;
    }
}
