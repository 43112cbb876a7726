using Edge.Algorithms.Numerics;
using Edge.Bench.Simulation;
using Edge.Bench.Sumo;

namespace Edge.Bench.Silence;

/// <summary>Lines a network's roads with parked cars, posts and guard rails, none of which is in anyone's way.</summary>
internal sealed class Roadside
{
    // Every gap counts from the lane's edge.
    private const double Pavement = 0.75; // m, to a street's posts
    private const double Shoulder = 1.5; // m, to the rails and posts of an open road, a slip road or a central reserve
    private const double HardShoulder = 3; // m, the same at the kerb of a motor road
    private const double LeastGap = 0.2; // m, to any lane
    private const double LeastShoulder = 1.25; // m, to a lane of an open road, whichever road a thing belongs to
    private const double LeastPassingGap = 0.25; // m, to any vehicle that passes

    private const double SideStreetParking = 0.8; // the share of their kerbs at which cars park
    private const double ThroughRoadParking = 0.4; // the same
    private const double Occupied = 0.7; // the share of the bays
    private const double BayLength = 6; // m
    private const double NoParking = 5; // m before and after a junction
    private const double NearestParking = 0.25; // m
    private const double FurthestParking = 0.7; // m
    private const double ParkingSkew = 0.02; // rad, deviation

    private const double PostSpacing = 33; // m, of street lamps and of delineators
    private const double PostWidth = 0.15; // m

    private const double BeamLength = 4; // m
    private const double BeamWidth = 0.1; // m
    private const double GuardedBend = 1 / 400.0; // 1/m: outside town, a sharper bend has a rail on its outside
    private const double BendReach = 30; // m to each side, over which a bend is judged

    private static readonly VehicleSize ParkedCar = new(4.5, 1.8);

    private readonly Network _network;
    private readonly SeededRandom _random;
    private readonly List<Fixture> _fixtures = [];
    private readonly SpatialGrid<Fixture> _placed = new(4 * Fixture.LongestRadius);
    private readonly List<Fixture> _near = [];

    private Roadside(Network network, SeededRandom random) => (_network, _random) = (network, random);

    /// <param name="passing">Each place of each vehicle. They cut corners and swing out, so the lanes do not tell it all.</param>
    public static List<Fixture> Of(Network network, IEnumerable<Outline> passing, SeededRandom random)
    {
        var roadside = new Roadside(network, random);
        foreach (var edge in network.Edges.Where(edge => !edge.IsInJunction))
        {
            roadside.Furnish(edge, new Verge(edge.Lanes[0], network.KerbSide));
            if (!network.IsTwoWay(edge))
            {
                roadside.Furnish(edge, new Verge(edge.Lanes[^1], -network.KerbSide));
            }
        }

        var inTheWay = passing.SelectMany(vehicle => roadside.Near(vehicle, LeastPassingGap)).ToHashSet();
        return roadside._fixtures.FindAll(fixture => !inTheWay.Contains(fixture));
    }

    private void Furnish(NetworkEdge edge, Verge verge)
    {
        if (!edge.IsStreet)
        {
            var hasHardShoulder = edge.IsMotorRoad && !edge.IsSlipRoad && verge.Side == _network.KerbSide;
            var gap = hasHardShoulder ? HardShoulder : Shoulder;
            AddRails(verge, gap, throughout: edge.IsMotorRoad);
            AddPosts(verge, gap);
        }
        else if (_random.Chance(edge.Class == "residential" ? SideStreetParking : ThroughRoadParking))
        {
            AddParkedCars(verge);
            AddPosts(verge, FurthestParking + ParkedCar.Width + Pavement);
        }
        else
        {
            AddPosts(verge, Pavement);
        }
    }

    private void AddParkedCars(Verge verge)
    {
        for (var along = NoParking + BayLength / 2; along < verge.Length - NoParking - BayLength / 2; along += BayLength)
        {
            if (_random.Chance(Occupied))
            {
                var centre = verge.At(along, _random.Uniform(NearestParking, FurthestParking) + ParkedCar.Width / 2);
                var direction = Vec2.FromAngle(_random.Normal(ParkingSkew)).OutOf(verge.Lane.Middle.At(along).Direction);
                TryAdd(FixtureKind.ParkedCar, new Outline(centre, direction, ParkedCar.Length, ParkedCar.Width));
            }
        }
    }

    private void AddPosts(Verge verge, double gap)
    {
        for (var along = _random.Uniform(0, PostSpacing); along < verge.Length; along += PostSpacing)
        {
            TryAdd(FixtureKind.Post, Outline.Point(verge.At(along, gap)) with { Length = PostWidth, Width = PostWidth });
        }
    }

    private void AddRails(Verge verge, double gap, bool throughout)
    {
        for (var along = 0.0; along + BeamLength <= verge.Length; along += BeamLength)
        {
            var bendsAway = -verge.Side * verge.Lane.Middle.CurvatureAround(along, BendReach) > GuardedBend;
            var beam = Outline.Between(verge.At(along, gap), verge.At(along + BeamLength, gap), BeamWidth);
            if ((throughout || bendsAway) && beam.Radius <= Fixture.LongestRadius)
            {
                TryAdd(FixtureKind.Rail, beam);
            }
        }
    }

    private void TryAdd(FixtureKind kind, Outline outline)
    {
        // The beams of a rail touch each other.
        var isTaken = Near(outline, 0).Any(other => kind != FixtureKind.Rail || other.Kind != FixtureKind.Rail);
        var isOnRoad = _network.EdgesNear(outline, LeastGap).Any();
        var isOnShoulder = _network.EdgesNear(outline, LeastShoulder).Any(edge => !edge.IsStreet);
        if (!isTaken && !isOnRoad && !isOnShoulder)
        {
            _fixtures.Add(new Fixture(_fixtures.Count, kind, outline));
            _placed.Add(outline.Centre, _fixtures[^1]);
        }
    }

    private IEnumerable<Fixture> Near(Outline shape, double gap) =>
        _placed.Within(shape.Radius + Fixture.LongestRadius + gap, shape.Centre, _near)
            .Where(fixture => shape.ClearanceTo(fixture.Outline) < gap);

    /// <param name="Side">1 to the left of the lane, and -1 to its right.</param>
    private readonly record struct Verge(NetworkLane Lane, int Side)
    {
        public double Length => Lane.Middle.Length;

        public Vec2 At(double along, double gap) => Lane.Middle.At(along).Beside(Side * (Lane.Width / 2 + gap));
    }
}
