using System.IO.Hashing;
using Edge.Algorithms.Collision;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Bench.Silence;
using Edge.Bench.Simulation;
using Edge.Bench.Sumo;
using Edge.Drivers.Files;
using Edge.Tests.Support;

namespace Edge.Tests.Bench.Silence;

public sealed class TownTests(SmallTown small) : IClassFixture<SmallTown>
{
    [Theory]
    [InlineData("+proj=utm +zone=33 +ellps=WGS84", 545289.87, 5359601.80, 48.3879528, 15.6117413)]
    [InlineData("+proj=utm +zone=33 +ellps=WGS84", 544582.17, 5362293.96, 48.4122220, 15.6024687)]
    [InlineData("+proj=utm +zone=19 +south", 455417.83, 4637706.04, -48.4122220, -69.6024687)]
    public void A_networks_metres_are_the_degrees_that_netconvert_projected(
        string projection, double east, double north, double lat, double lon)
    {
        // The third is the second, mirrored in the equator and in the zone's meridian.
        var place = UtmZone.Parse(projection).Value.ToGeo(new Vec2(east, north));

        Assert.Equal(lat, place.LatDeg, 2e-7);
        Assert.Equal(lon, place.LonDeg, 2e-7);
    }

    [Fact]
    public void The_grid_finds_what_a_search_of_everything_finds()
    {
        var random = new SeededRandom(1);
        Vec2[] places = [.. Enumerable.Range(0, 500).Select(_ => new Vec2(random.Normal(50), random.Normal(50)))];
        var grid = new SpatialGrid<Vec2>(cellSize: 8);
        Array.ForEach(places, place => grid.Add(place, place));

        Assert.All(places, centre => Assert.Equal(
            places.Where(place => (place - centre).Length <= 20).ToHashSet(), grid.Within(20, centre, []).ToHashSet()));
    }

    [Fact]
    public void No_vehicle_ever_comes_within_a_hands_breadth_of_the_roadside()
    {
        var fixtures = small.Town.Scenery.Fixtures;
        Rectangle[] grown =
        [
            .. fixtures.Select(fixture => fixture.Outline)
                .Select(shape => new Rectangle(shape.Centre, shape.Direction, shape.Length / 2 + 0.1, shape.Width / 2 + 0.1)),
        ];
        var run = new SceneRun(new Fleet(small.Town, hours: 0, seed: 1).Together());
        var (places, touches) = (0, 0);
        for (var step = 0; run.Step(); step++)
        {
            foreach (var car in run.Traffic.Vehicles.Where(_ => step % 10 == 0))
            {
                var body = new Rectangle(car.Position, car.Direction, car.Length / 2, car.Width / 2);
                touches += grown.Count(fixture => fixture.Overlaps(body));
                places++;
            }
        }

        Assert.Equal(Enum.GetValues<FixtureKind>(), fixtures.Select(fixture => fixture.Kind).Distinct().Order());
        Assert.InRange(places, 5000, int.MaxValue);
        Assert.Equal(0, touches);
    }

    [Fact]
    public void A_vehicle_that_leaves_its_lane_finds_no_parked_car_there()
    {
        var lane = new NetworkLane(Route.Through([new Vec2(0, 0), new Vec2(300, 0)]), 3.2);
        var street = new Network([new NetworkEdge("residential", 13.9, [lane])]);
        var overTheVerges = new Outline(new Vec2(150, 0), new Vec2(1, 0), Length: 100, Width: 12);

        var undisturbed = Roadside.Of(street, [], new SeededRandom(1));
        var cleared = Roadside.Of(street, [overTheVerges], new SeededRandom(1));

        Assert.Contains(undisturbed, fixture => fixture.Outline.Centre.X is > 100 and < 200);
        Assert.DoesNotContain(cleared, fixture => fixture.Outline.Centre.X is > 100 and < 200);
        Assert.Contains(cleared, fixture => fixture.Outline.Centre.X < 100);
    }

    [Fact]
    public void Cars_keep_between_the_lines_and_cross_one_at_each_of_SUMOs_lane_changes()
    {
        using var reader = new FcdReader(small.Sumo.FcdPath);
        var onMainRoad = reader.Steps().SelectMany(step => step.Vehicles).Where(car => car.Lane.TrimStart('-').StartsWith("1#"));
        var moves = onMainRoad.GroupBy(car => (car.Id, Road: car.Lane[..^2])).SelectMany(way => way.Zip(way.Skip(1))).ToList();
        var pieces = small.Town.Scenery.Markings.SelectMany(line => line.Points.Zip(line.Points.Skip(1))).ToList();

        // The main road runs east, so a line is known by its northing. SUMO puts a car in the lane that holds its middle.
        double[] LinesAt(FcdVehicle car) =>
        [
            .. pieces.Where(piece => (piece.First.X < car.Front.X) != (piece.Second.X < car.Front.X))
                .Select(piece => piece.First.Y - car.Front.Y).Where(aside => Math.Abs(aside) < 13),
        ];
        var painted = moves
            .Select(move => (Changes: move.First.Lane != move.Second.Lane, From: LinesAt(move.First), To: LinesAt(move.Second)))
            .Where(move => move.From.Length == 6 && move.To.Length == 6).ToList();
        var offCentre = painted.Select(move => Math.Abs(move.To.Min(Math.Abs) - 1.6)).Order().ToList();
        var crossings = painted.Where(move => move.From.Count(line => line > 0) != move.To.Count(line => line > 0)).ToList();

        Assert.InRange(painted.Count, 0.8 * moves.Count, moves.Count);
        Assert.InRange(offCentre[offCentre.Count * 3 / 4], 0, 0.05);
        Assert.InRange(crossings.Count, 5, int.MaxValue);
        Assert.Equal(painted.Count(move => move.Changes), crossings.Count);
    }

    [Fact]
    public void Half_of_the_radars_are_over_nine_tenths_of_a_degree_askew_and_speeds_are_some_per_cent_off()
    {
        var cars = Enumerable.Range(1, 200).SelectMany(seed => new Fleet(small.Town, hours: 0.2, seed).Cars).ToList();

        Assert.Equal(0.5, cars.Average(car => Math.Abs(car.Radar.YawDeg) > 0.9 ? 1 : 0), 0.05);
        Assert.Equal(0.5, cars.Average(car => car.Radar.YawDeg > 0 ? 1 : 0), 0.05);
        Assert.InRange(cars.Average(car => Math.Abs(car.Chassis.SpeedScale - 1)), 0.01, 0.03);
    }

    [Fact]
    public void The_town_gives_the_same_bytes_on_one_thread_and_on_four()
    {
        var scene = new Fleet(small.Town, hours: 0.15, seed: 1).Together() with { Duration = 45 };

        (ulong Inputs, int MostBoxes) Run(int threads)
        {
            var (run, hash, most) = (new SceneRun(scene), new XxHash3(), 0);
            while (run.Step(new ParallelOptions { MaxDegreeOfParallelism = threads }))
            {
                most = Math.Max(most, run.Boxes.Count);
                AddInputs(run, hash);
            }

            return (hash.GetCurrentHashAsUInt64(), most);
        }

        var alone = Run(1);
        Assert.InRange(alone.MostBoxes, 3, int.MaxValue);
        Assert.Equal(alone, Run(4));
    }

    [Fact]
    public void A_trips_own_scene_has_one_box_that_drives_SUMOs_way_among_the_same_neighbours_each_time()
    {
        var fleet = new Fleet(small.Town, hours: 0.01, seed: 1);
        var (scene, trip) = (Assert.Single(fleet.Apart()), fleet.Cars[0].Trip);
        var (first, second) = (new XxHash3(), new XxHash3());
        var (run, again) = (new SceneRun(scene), new SceneRun(scene));
        var ego = run.Ego.Vehicle;
        using var reader = new FcdReader(small.Sumo.FcdPath);
        var neighboursMet = 0;

        // A trip begins a sample after its vehicle's first, and ends two before its last.
        foreach (var step in reader.Steps().Where(step => step.Time >= trip.Start && step.Time < trip.End - 1))
        {
            while (run.Traffic.Time < step.Time - trip.Start - 0.001 && run.Step() && again.Step())
            {
                AddInputs(run, first);
                AddInputs(again, second);
            }

            var front = step.Vehicles.Single(car => car.Id == scene.Name).Front;
            var near = step.Vehicles.Where(car => (car.Front - front).Length < 100 && car.Speed > 3)
                .Select(car => car.Id).ToHashSet();
            Assert.InRange((ego.Front - front).Length, 0, 1.5);
            Assert.Subset(run.Traffic.Vehicles.Select(car => car.Name).ToHashSet(), near);
            neighboursMet = Math.Max(neighboursMet, near.Count - 1);
        }

        Assert.Same(ego, Assert.Single(run.Boxes).Vehicle);
        Assert.InRange(neighboursMet, 1, int.MaxValue);
        Assert.Equal(first.GetCurrentHashAsUInt64(), second.GetCurrentHashAsUInt64());
    }

    [Fact]
    public void The_box_that_the_evidence_judges_drives_its_whole_trip()
    {
        var fleet = new Fleet(small.Town, hours: 0.01, seed: 1);
        var drive = Edge.Bench.Evidence.Drive.Of(fleet.Apart()[0]);
        var driven = 0.0;

        for (var run = drive.Start(drive.Box); run.Sense(); run.Respond())
        {
            driven += run.Loop.World.Ego.Speed * Traffic.Step;
        }

        Assert.InRange(driven / fleet.Cars[0].Trip.Length, 0.9, 1.1);
    }

    [Fact]
    public void The_command_finds_the_network_beside_the_traffic_and_runs_without_it()
    {
        using var scratch = new Scratch();
        var moved = scratch.Write("moved.fcd.xml", File.ReadAllBytes(small.Sumo.FcdPath));

        var furnished = Programs.Bench("silence", small.Sumo.FcdPath, "--map", small.Map, "--hours", "0.01");
        var bare = Programs.Bench("silence", moved, "--map", small.Map, "--hours", "0.01");

        Assert.Equal("", furnished.Error);
        Assert.Contains("--net", bare.Error);
        Assert.All([furnished, bare], outcome =>
        {
            var lines = (outcome with { ExitCode = 0 }).Lines();
            Assert.Equal(1, lines[^1].Number("trips"));
            Assert.Equal(lines.Count - 1, lines[^1].Number("warnings"));
            Assert.Equal(0, lines[^1].Number("joint_instructions"));
            Assert.Equal(lines[^1].Number("false_warnings") > 0 ? 1 : 0, outcome.ExitCode);
        });
    }

    [Theory]
    [InlineData("+zone=33", "+zone=32", "has no lanes where the vehicles drive")]
    [InlineData("+proj=utm", "+proj=merc", "is not in UTM")]
    [InlineData("<location", "<elsewhere", "is no SUMO network")]
    [InlineData("shape=\"", "shape=\"x", "for a number")]
    [InlineData("</net>", "", "is not well-formed")]
    public void A_network_that_does_not_fit_is_refused(string good, string bad, string complaint)
    {
        using var scratch = new Scratch();
        var network = scratch.Write("other.net.xml", File.ReadAllText(small.Sumo.NetworkPath).Replace(good, bad));

        var error = Assert.Throws<InputException>(() => Town.Read(small.Sumo.FcdPath, [], network, new BoxPlan(), seed: 1));

        Assert.Contains(complaint, error.Message);
    }

    [Fact]
    public void A_map_in_pbf_gives_traffic_on_its_painted_roads()
    {
        Assert.SkipUnless(SumoTown.IsInstalled, "sumo and sumo-tools are not installed.");

        var town = Town.Simulate(Repository.Data("maps/krems.osm.pbf"), seed: 1, seconds: 20);

        Assert.InRange(new LocalFrame(new GeoPoint(48.41, 15.61)).ToLocal(town.Origin).Length, 0, 10_000);
        Assert.InRange(town.Trips.Count, 5, 17);
        Assert.NotEmpty(town.Scenery.Markings);
    }

    private static void AddInputs(SceneRun run, XxHash3 hash)
    {
        foreach (var box in run.Boxes)
        {
            foreach (var packet in box.Inputs)
            {
                hash.Append(BitConverter.GetBytes(packet.TimeNs));
                hash.Append(packet.Bytes);
            }
        }
    }
}
