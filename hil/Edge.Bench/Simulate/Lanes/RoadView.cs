using Edge.Algorithms.Lanes;
using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;
using LineType = Edge.Bench.Simulation.LineType;

namespace Edge.Bench.Lanes;

/// <summary>Paints the simulated road and its traffic as a vehicle's camera sees them.</summary>
internal sealed class RoadView
{
    private const double Spacing = 2.5, BehindFront = 1.8, ExitTaper = 1 / 20.0, VehicleHeight = 1.5;
    private const int Points = 48;
    private const double ParkedCarSight = 80; // m

    // The body dives under braking, rad for each m/s², and sways on its springs.
    private const double Dive = 0.003, Sway = 0.003;

    private readonly CameraModel _model;
    private readonly Vehicle _car;
    private readonly Traffic _traffic;
    private readonly RoadPainter _painter;
    private readonly Func<double, double>? _shade;
    private readonly RoutePoint[] _route = new RoutePoint[Points];
    private readonly Vec2[] _line = new Vec2[Points];
    private readonly List<(Vec2 Rear, double Width)> _vehicles = [];
    private readonly List<Fixture> _fixtures = [];
    private readonly MarkingView? _markings;
    private double? _along;
    private Vec2? _lastEye;

    public RoadView(CameraModel model, Vehicle car, Traffic traffic, SeededRandom random)
    {
        (_model, _car, _traffic) = (model, car, traffic);
        _painter = new RoadPainter(Lens.Pinhole(model.Width, model.Width * 9 / 16), model.MountHeight, random);
        _shade = model.Shadows ? ahead => (_along + ahead) % 23 < 7 || (_along + ahead) % 9.7 < 1 ? 0.35 : 1 : null;
        if (traffic.Scenery is { } scenery && car.Plan.Road is null)
        {
            _markings = new MarkingView(scenery, _painter, PaintTone);
        }
    }

    public Picture Latest => _painter.Picture;

    private int PaintTone => _model.Concrete ? 215 : 200;

    /// <summary>The present step's picture, valid until the next call.</summary>
    public Picture Paint()
    {
        var (pitch, yaw) = _model.AnglesAt(_traffic.Time);
        var (eye, view) = (_car.Front - _car.Direction * BehindFront, Vec2.FromAngle(_car.Yaw + yaw));
        var sway = Sway * Math.Min(_car.Speed / 20, 1)
            * (Portable.Sin(8.2 * _traffic.Time) + 0.6 * Portable.Sin(2.3 * _traffic.Time));
        var road = _car.Plan.Road ?? _traffic.Road;
        _along = _markings is null ? PlaceOn(road.Route, eye) : DrivenTo(eye);
        _painter.Begin(pitch + sway - Dive * _car.Accel, _model.Concrete ? 165 : 90, _model.Night, _shade);
        if (_markings is null)
        {
            PaintRoad(road, eye, view);
        }
        else
        {
            _markings.Paint(eye, view);
        }

        PaintVehicles(eye, view);
        return _painter.Picture;
    }

    private double PlaceOn(Route route, Vec2 eye) => (_along is { } near ? route.Locate(eye, near) : route.Locate(eye)).Along;

    /// <summary>A town has no one route, so its shadows lie along the way that the car drives.</summary>
    private double DrivenTo(Vec2 eye)
    {
        var moved = (eye - (_lastEye ?? eye)).Length;
        _lastEye = eye;
        return (_along ?? 0) + moved;
    }

    private void PaintRoad(Road road, Vec2 eye, Vec2 view)
    {
        var forwards = road.Route.At(_along!.Value).Direction.Dot(view) >= 0 ? 1 : -1;
        for (var i = 0; i < Points; i++)
        {
            var point = road.Route.At(_along.Value + forwards * i * Spacing);
            _route[i] = point with { Position = (point.Position - eye).Into(view), Direction = point.Direction.Into(view) };
        }

        PaintLines(road, forwards);
    }

    private void PaintLines(Road road, int forwards)
    {
        var solid = new Band(road.LineWidth, PaintTone);
        var dashed = solid with { Pattern = (3, 12) };
        for (var i = 0; i < road.Lines.Count; i++)
        {
            var (offset, type) = road.Lines[i];
            var band = type == LineType.Dashed ? dashed : solid;
            if (type != LineType.None)
            {
                var yellow = _model.Concrete && i == road.Lines.Count - 1;
                PaintBand(yellow ? band with { Tone = 165, Yellow = true } : band, offset, forwards, leaves: i == 0);
            }

            if (i == 0 && _along + Points * Spacing > _model.ExitAt)
            {
                PaintBand(dashed, offset, forwards, leaves: false);
            }
        }
    }

    private void PaintBand(Band band, double offset, int forwards, bool leaves)
    {
        var count = 0;
        for (var along = _along!.Value; count < Points && along < _model.PaintEndsAt; along += forwards * Spacing, count++)
        {
            _line[count] = _route[count].Beside(offset - (leaves ? Math.Max(along - _model.ExitAt, 0) * ExitTaper : 0));
        }

        _painter.Paint(_line.AsSpan(0, count), forwards * _along.Value, Spacing, band);
    }

    private void PaintVehicles(Vec2 eye, Vec2 view)
    {
        _vehicles.Clear();
        foreach (var other in _traffic.Vehicles)
        {
            if (other != _car)
            {
                Notice(Outline.Of(other), eye, view);
            }
        }

        _traffic.Scenery?.FixturesWithin(ParkedCarSight / 2, eye + view * (ParkedCarSight / 2), _fixtures);
        foreach (var fixture in _fixtures)
        {
            if (fixture.Kind == FixtureKind.ParkedCar)
            {
                Notice(fixture.Outline, eye, view);
            }
        }

        _vehicles.Sort((a, b) => b.Rear.X.CompareTo(a.Rear.X));
        foreach (var (rear, width) in _vehicles)
        {
            _painter.PaintVehicle(rear, width, VehicleHeight);
        }
    }

    private void Notice(in Outline car, Vec2 eye, Vec2 view)
    {
        var rear = (car.Centre - eye).Into(view) - new Vec2(car.Reach(view), 0);
        if (rear.X is > BehindFront and < Points * Spacing)
        {
            _vehicles.Add((rear, 2 * car.Reach(view.Left)));
        }
    }
}
