using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;
using Edge.Bench.Sumo;

namespace Edge.Bench.Silence;

/// <summary>
/// One vehicle's way through SUMO's traffic. SUMO moves cars along polylines, on which a gyro would see only spikes, so the
/// samples serve as the control points of a cubic B-spline, whose speed and yaw rate are continuous.
/// </summary>
internal sealed class Trip(string name, VehicleSize size, double start, double period)
{
    // A step this much longer than the speed explains is SUMO's teleport, and ends the trip, m.
    private const double Leap = 5;

    // Creeping cars are moved sideways too, which no car does, m/s.
    private const double Creeping = 0.3;

    // The rear axle is the point that moves where the car points. This is its place, as a share of the length.
    private const double AxleBehindFront = 0.77;

    private readonly List<(Vec2 Axle, double Yaw, Side Indicator)> _samples = [];

    public string Name => name;

    public VehicleSize Size => size;

    public double Start => start;

    public double Duration => Math.Max(0, _samples.Count - 3) * period;

    public double End => Start + Duration;

    public double Length => _samples.Zip(_samples.Skip(1), (from, to) => (to.Axle - from.Axle).Length).Sum();

    /// <summary>Every trip of a file, in the order of their starts. Times count from the file's first step.</summary>
    public static List<Trip> AllOf(FcdReader reader, VehicleTypes types, double period)
    {
        var (trips, open, begin, taken) = (new List<Trip>(), new Dictionary<string, Trip>(), (double?)null, 0);
        foreach (var step in reader.Steps().Where(step => step.Time - (begin ??= step.Time) > (taken - 0.01) * period))
        {
            var before = open;
            open = [];
            foreach (var vehicle in step.Vehicles)
            {
                var size = types.SizeOf(vehicle.Type);
                var axle = vehicle.Front - Vec2.FromAngle(vehicle.Yaw) * (size.Length * AxleBehindFront);
                if (!before.TryGetValue(vehicle.Id, out var trip)
                    || (axle - trip._samples[^1].Axle).Length > vehicle.Speed * period + Leap)
                {
                    trips.Add(trip = new Trip(vehicle.Id, size, (taken + 1) * period, period));
                }

                (open[vehicle.Id] = trip)._samples.Add((axle, vehicle.Yaw, vehicle.Indicator));
            }

            taken++;
        }

        return trips.FindAll(trip => trip.Duration > 0);
    }

    /// <summary>Of its rear axle.</summary>
    public Vec2 PlaceAt(double time) => At(time).Position;

    /// <summary>The ground that it covers, in rectangles that overlap.</summary>
    /// <param name="margin">Added to each side, m.</param>
    public IEnumerable<Outline> Sweep(double margin)
    {
        const double Stride = 1; // m
        const double Instant = 0.04; // s: no car drives much more than a stride in it
        Vec2? last = null;
        for (var time = Start; time <= End; time += Instant)
        {
            var (axle, velocity, sample) = At(time);
            if (last is null || (axle - last.Value).Length >= Stride)
            {
                var direction = velocity.Length > Creeping ? velocity.Unit : Vec2.FromAngle(_samples[sample].Yaw);
                var centre = axle + direction * (size.Length * (AxleBehindFront - 0.5));
                yield return new Outline(centre, direction, size.Length + Stride, size.Width + 2 * margin);
                last = axle;
            }
        }
    }

    /// <summary>From the first to the last time that it is within a distance of another; null if it never is.</summary>
    public (double From, double Until)? TimeNear(Trip other, double distance)
    {
        (double From, double Until)? near = null;
        for (var time = Math.Max(Start, other.Start); time <= Math.Min(End, other.End); time += period)
        {
            if ((PlaceAt(time) - other.PlaceAt(time)).Length < distance)
            {
                near = (near?.From ?? time, time);
            }
        }

        return near;
    }

    /// <summary>A lane along the way that it drives, for its camera to see where the true lanes are not known.</summary>
    public Route Lane()
    {
        const double Spacing = 3, AsRoundAsFits = 1e4;
        List<Vec2> points = [At(Start).Position];
        for (var time = Start; time < Start + Duration; time += period / 4)
        {
            points.AddRange(At(time).Position is var next && (next - points[^1]).Length > Spacing ? [next] : []);
        }

        return points.Count > 1 ? Route.Through(points, AsRoundAsFits) : Route.Of(points[0], _samples[0].Yaw, [new Stretch(1)]);
    }

    /// <param name="aside">How far to the left of its way it is, and how fast that grows with the distance driven.</param>
    public void Place(Vehicle vehicle, double time, bool isFirst, (double Offset, double Slope) aside)
    {
        var (position, velocity, sample) = At(time);
        var yaw = velocity.Length > Creeping ? velocity.Angle + aside.Slope : isFirst ? _samples[sample].Yaw : vehicle.Yaw;

        // No car turns in a circle of less than 4 m.
        var most = isFirst ? Math.PI : velocity.Length * Traffic.Step / 4;
        yaw = vehicle.Yaw + Math.Clamp(Portable.WrapAngle(yaw - vehicle.Yaw), -most, most);
        var centre = position + new Vec2(size.Length * (AxleBehindFront - 0.5), aside.Offset).OutOf(Vec2.FromAngle(yaw));
        vehicle.Place(centre, yaw, velocity.Length > 0.01 ? velocity.Length : 0);
        vehicle.Indicator = _samples[sample].Indicator;
    }

    private (Vec2 Position, Vec2 Velocity, int Sample) At(double time)
    {
        var first = Math.Clamp((int)((time - start) / period), 0, _samples.Count - 4);
        var (u, v) = ((time - start) / period - first, 1 - (time - start) / period + first);
        var (a, b, c, d) = (_samples[first].Axle, _samples[first + 1].Axle, _samples[first + 2].Axle, _samples[first + 3].Axle);
        var position = b + ((a - b) * (v * v * v) + (c - b) * (3 * v * v * v - 6 * v * v + 4) + (d - b) * (u * u * u)) / 6;
        var velocity = ((b - a) * (v * v) + (c - b) * (1 + 2 * u * v) + (d - c) * (u * u)) / (2 * period);
        return (position, velocity, first + 1);
    }
}
