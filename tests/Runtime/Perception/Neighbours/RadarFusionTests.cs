using Edge.Algorithms.Numerics;
using Edge.Drivers.V2x;
using Edge.Runtime.Beliefs;
using static Edge.Tests.Runtime.Neighbours.NeighbourRig;

namespace Edge.Tests.Runtime.Neighbours;

public class RadarFusionTests
{
    private static readonly Vec2 North = new(0, 20);

    [Fact]
    public void A_lorry_that_both_report_is_one_object_whose_rear_is_where_the_radar_saw_it()
    {
        var cam = Car(7, new Vec2(1, 57.5), North, 0) with { StationType = StationType.HeavyTruck, Length = 16 };

        var lorry = Assert.Single(Fuse([Echo(3, rear: 40, left: 0, speed: 20)], cam));

        Assert.Equal((3, 7u, RoadUser.Lorry, ObjectSources.Radar | ObjectSources.V2x),
            (lorry.Id, lorry.Station, lorry.Class, lorry.Sources));
        Assert.Equal(40, lorry.Position.X - lorry.Length / 2, 0.01);
        Assert.Equal(0, lorry.Position.Y, 0.01);
    }

    [Fact]
    public void Cars_side_by_side_get_their_own_echoes_although_both_are_nearer_to_one()
    {
        var objects = Fuse(
            [Echo(1, rear: 40, left: 0, speed: 20), Echo(2, rear: 40, left: 3.5, speed: 20)],
            Car(20, new Vec2(-1.6, 44), North, 0),
            Car(10, new Vec2(0.5, 44), North, 0));

        Assert.Equal([(1, 10u), (2, 20u)], objects.Select(each => (each.Id, each.Station)));
    }

    [Theory]
    [InlineData(40, 0, 12)]
    [InlineData(52, 0, 20)]
    [InlineData(40, 7.5, 20)]
    public void An_echo_at_another_place_or_speed_is_another_object(double rear, double left, double speed) =>
        Assert.Equal(2, Fuse([Echo(1, rear, left, speed)], Car(7, new Vec2(0, 44), North, 0)).Length);

    [Fact]
    public void A_crossing_car_is_not_taken_for_the_post_that_it_passes() =>
        Assert.Equal(2, Fuse([Echo(1, rear: 39, left: 0, speed: 0)], Car(7, new Vec2(-2, 40), new Vec2(-14, 0), 0)).Length);

    [Fact]
    public void A_crossing_car_that_the_radar_follows_is_one_object_with_the_speed_that_it_states()
    {
        var echo = Echo(1, rear: 39, left: 0, speed: 0) with { Velocity = new Vec2(0, 10) };

        Assert.Equal(14, Assert.Single(Fuse([echo], Car(7, new Vec2(-2, 40), new Vec2(-14, 0), 0))).Velocity.Y, 0.01);
    }

    private static TrackedObject Echo(int id, double rear, double left, double speed) => new()
    {
        Id = id,
        Sources = ObjectSources.Radar,
        Position = new Vec2(rear + 2.25, left),
        Covariance = Covariance2.FromSigmas(0.3, 0.4),
        Velocity = new Vec2(speed, 0),
        Length = 4.5,
        HasMoved = speed > 0,
    };

    private static TrackedObject[] Fuse(TrackedObject[] echoes, params Cam[] cams)
    {
        var rig = new NeighbourRig { Echoes = echoes };
        Array.ForEach(cams, cam => rig.Hear(cam));
        rig.Step();
        return rig.World.Objects.All.ToArray();
    }
}
