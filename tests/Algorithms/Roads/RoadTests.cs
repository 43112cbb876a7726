using Edge.Algorithms.Numerics;
using Edge.Algorithms.Roads;
using Edge.Algorithms.Tracking;

namespace Edge.Tests.Algorithms.Roads;

public class RoadTests
{
    private const double Speed = 20;

    [Fact]
    public void A_point_beside_an_arc_is_located_as_by_walking_along_it()
    {
        var random = new SeededRandom(1);
        for (var i = 0; i < 200; i++)
        {
            var curvature = random.Chance(0.2) ? 0 : random.Uniform(-0.03, 0.03);
            var arc = new Arc(new Vec2(-3, random.Uniform(-2, 2)), random.Uniform(-0.2, 0.2), curvature);
            var (steps, offset) = (random.Index(6000), random.Uniform(-8, 8));
            var (place, heading) = (arc.Origin, arc.Heading);
            for (var step = 0; step < steps; step++, heading += 0.01 * curvature)
            {
                place += new Vec2(Math.Cos(heading + 0.005 * curvature), Math.Sin(heading + 0.005 * curvature)) * 0.01;
            }

            place += new Vec2(-Math.Sin(heading), Math.Cos(heading)) * offset;

            var found = arc.Locate(place);
            Assert.Equal(0.01 * steps - 3, found.Along, 1e-4);
            Assert.Equal(offset, found.Offset, 1e-4);
            Assert.Equal(heading, found.Heading, 1e-6);
            Assert.InRange((arc.PoseAt(found.Along, found.Offset).Point - place).Length, 0, 1e-4);
        }
    }

    /// <summary>The 100-Car study's drivers left their circles by these means: above 20 m/s, and from 5 to 12 m/s.</summary>
    [Theory]
    [InlineData(2, 0.29, 0.51)]
    [InlineData(3, 0.71, 1.49)]
    [InlineData(4, 1.33, 3.22)]
    public void Without_evidence_the_road_is_as_uncertain_as_real_ones(double seconds, double least, double most)
    {
        var ahead = Estimate().Locate(new Vec2(seconds * Speed, 0));

        Assert.Equal(0, ahead.Offset, 1e-9);
        Assert.InRange(ahead.Sigma * Math.Sqrt(2 / Math.PI), least, most);
    }

    [Theory]
    [InlineData(300)]
    [InlineData(-200)]
    public void Rows_of_posts_show_a_bend_before_it_begins(double radius)
    {
        TrackedObject[] posts =
            [.. from along in new[] { 10, 35, 60 } from side in new[] { -3.25, 3.25 } select Seen(OnRoad(along, side, radius))];

        Assert.Equal(0, Estimate(posts).Locate(OnRoad(55, 0, radius)).Offset, 0.5);
    }

    [Fact]
    public void One_car_that_moves_over_is_no_bend_but_three_are()
    {
        TrackedObject Driving(double along, double offset) => Seen(OnRoad(along, offset, 300)) with
        {
            HasMoved = true,
            Trail = OnRoad(along - 30, offset, 300) - OnRoad(along, offset, 300),
        };

        Assert.Equal(0, Estimate(Driving(55, 0)).Locate(new Vec2(55, 0)).Offset, 0.7);
        Assert.Equal(0, Estimate(Driving(55, 0), Driving(50, 3.5), Driving(62, -3.5)).Locate(OnRoad(55, 0, 300)).Offset, 0.7);
    }

    [Fact]
    public void Any_clutter_gives_a_finite_road()
    {
        var random = new SeededRandom(2);
        for (var i = 0; i < 50; i++)
        {
            var places = Enumerable.Range(0, RadarTracks.Capacity).Select(_ => new Vec2(random.Uniform(0, 90), random.Normal(9)));
            var line = Estimate([.. places.Select(Seen)]);

            Assert.True(double.IsFinite(line.Locate(new Vec2(100, 0)).Offset + line.Locate(new Vec2(100, 0)).Sigma));
        }
    }

    [Fact]
    public void The_odds_of_a_lane_are_the_share_of_cars_that_are_in_it()
    {
        const double Width = 3.5, InLane = 0.45, Drift = 1.4;
        var random = new SeededRandom(3);
        double believed = 0, right = 0, squaredError = 0, variance = 0;
        for (var i = 0; i < 20_000; i++)
        {
            var lane = random.Index(7) - 3;
            var offset = lane * Width + random.Normal(InLane);

            var likeliest = LaneOdds.Of(offset + random.Normal(Drift), Drift, Width, InLane, new LanePrior(1, 1, 1))[0];

            believed += likeliest.Probability;
            right += likeliest.Lane == lane ? 1 : 0;
            squaredError += likeliest.Lane == lane ? Math.Pow(likeliest.Offset - offset, 2) : 0;
            variance += likeliest.Lane == lane ? likeliest.Sigma * likeliest.Sigma : 0;
        }

        Assert.Equal(1, believed / right, 0.02);
        Assert.Equal(1, squaredError / variance, 0.05);
    }

    /// <summary>The road is straight for 15 m, and then bends.</summary>
    private static Vec2 OnRoad(double along, double offset, double radius)
    {
        var (sin, cos) = Math.SinCos(Math.Max(along - 15, 0) / radius);
        return new Vec2(Math.Min(along, 15) + (radius - offset) * sin, radius - (radius - offset) * cos);
    }

    private static TrackedObject Seen(Vec2 place) =>
        new() { RadarId = 1, Existence = 1, Position = place, Covariance = Covariance2.FromSigmas(0.3, 0.3) };

    private static RoadLine Estimate(params TrackedObject[] tracks)
    {
        var evidence = new RoadEvidence();
        evidence.Begin(new Arc(default, 0, 0), Speed, 0.1);
        evidence.SeeTracks(tracks);
        return evidence.Finish();
    }
}
