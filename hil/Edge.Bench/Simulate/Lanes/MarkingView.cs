using System.Runtime.InteropServices;
using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;

namespace Edge.Bench.Lanes;

/// <summary>Paints the markings of a scenery, which begin and end anywhere, and run in any direction.</summary>
internal sealed class MarkingView(Scenery scenery, RoadPainter painter, int tone)
{
    private const double Sight = 100; // m
    private const double SearchEvery = 20; // m driven
    private const double FieldOfView = 0.8; // tangent of half its angle, with some to spare
    private const double LeastAdvance = 0.35 * Marking.Spacing; // m: the painter draws nothing that lies across the view

    // The painter runs a line on towards the camera, and drops its last row. So each stroke is given as the only dash
    // of a line that reaches beyond it.
    private const double Endless = 1e4; // m

    private readonly List<Vec2> _run = [];
    private List<Marking> _near = [];
    private Vec2? _searchedAt;

    public void Paint(Vec2 eye, Vec2 view)
    {
        if (_searchedAt is not { } searchedAt || (eye - searchedAt).Length > SearchEvery)
        {
            _near = [.. scenery.MarkingsWithin(Sight + SearchEvery, eye)];
            _searchedAt = eye;
        }

        foreach (var marking in _near)
        {
            PaintRuns(marking, eye, view, step: 1);
            PaintRuns(marking, eye, view, step: -1);
        }
    }

    private static bool IsInView(Vec2 point) => point.X is > 0 and < Sight && Math.Abs(point.Y) < FieldOfView * point.X + 3;

    /// <summary>Walks the marking in one direction, and paints each part on which that leads away from the camera.</summary>
    private void PaintRuns(Marking marking, Vec2 eye, Vec2 view, int step)
    {
        var points = marking.Points;
        for (var i = step > 0 ? 0 : points.Count - 1; Exists(i + step);)
        {
            var first = i;
            _run.Clear();
            _run.Add(Seen(i));
            while (Exists(i + step) && Seen(i + step) is var next && IsInView(next) && next.X - _run[^1].X > LeastAdvance)
            {
                _run.Add(next);
                i += step;
            }

            if (_run.Count > 1)
            {
                PaintRun(marking, first * Marking.Spacing, step);
            }
            else
            {
                var pointsOutOfSight = (int)((_run[0].Length - 1.5 * Sight) / (2 * Marking.Spacing));
                i += step * Math.Max(1, pointsOutOfSight);
            }
        }

        bool Exists(int index) => index >= 0 && index < points.Count;

        Vec2 Seen(int index) => (points[index] - eye).Into(view);
    }

    /// <param name="station">Of the run's nearest point, m from the marking's start.</param>
    private void PaintRun(Marking marking, double station, int step)
    {
        var length = (_run.Count - 1) * Marking.Spacing;
        var onwards = _run[^1] - _run[^2];
        for (var end = 1.4 * _run[^1].X; _run[^1].X < end;)
        {
            _run.Add(_run[^1] + onwards);
        }

        if (marking.Dashes is not var (dash, period))
        {
            PaintStroke(0, length);
            return;
        }

        // The same dashes, from whichever end they are seen.
        var passed = step > 0 ? station % period : period - (station + period - dash) % period;
        for (var from = -passed; from < length; from += period)
        {
            PaintStroke(Math.Max(from, 0), Math.Min(from + dash, length));
        }
    }

    private void PaintStroke(double from, double to)
    {
        if (to <= from)
        {
            return;
        }

        var first = (int)(from / Marking.Spacing);
        var count = Math.Min((int)(1.4 * to / Marking.Spacing) + 3, _run.Count) - first;
        var band = new Band(Marking.Width, tone) { Pattern = (to - from, Endless) };
        painter.Paint(CollectionsMarshal.AsSpan(_run).Slice(first, count), first * Marking.Spacing - from, Marking.Spacing, band);
    }
}
