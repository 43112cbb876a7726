using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;
using Edge.Drivers.V2x;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Core;
using Edge.Runtime.Perception;
using Edge.Runtime.Prediction;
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

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_car_keeps_its_id_while_the_radar_and_the_radio_take_turns(bool seenFirst)
    {
        var (rig, ids) = (new NeighbourRig { OwnSpeed = 20 }, new List<int>());
        (int Echo, bool Heard)[] spells = [seenFirst ? (5, false) : (0, true), (5, true), (0, true), (9, true), (9, false)];
        foreach (var (echo, heard) in spells)
        {
            var age = echo == 5 && seenFirst ? 99 : 0.2;
            rig.Echoes = echo == 0 ? [] : [Echo(echo, rear: 40, left: 0, speed: 20) with { Age = age }];
            rig.Run(3, heard ? time => rig.Hear(Car(7, new Vec2(0, 44), North, time)) : null);
            var car = Assert.Single(rig.World.Objects.Items.ToArray());
            Assert.Equal((echo != 0, heard), (car.IsFrom(ObjectSources.Radar), car.IsFrom(ObjectSources.V2x)));
            ids.Add(car.Id);
        }

        Assert.Single(ids.Distinct());
    }

    [Theory]
    [InlineData(90, 100, 1.8)]
    [InlineData(0, 12, 6)]
    public void No_cam_changes_the_lead_that_the_radar_sees(double headingDeg, double length, double width)
    {
        var rig = new NeighbourRig { Echoes = [Echo(1, rear: 30, left: 0, speed: 0), Echo(2, rear: 20, left: 3.2, speed: 0)] };
        IStage<World>[] stages = [new RoadStage(new MapSettings(null, false, 0)), new PlacementStage(), new LeadSelector()];
        rig.Between = () => Array.ForEach(stages, stage => stage.Run(rig.World));
        var toFront = headingDeg == 0 ? new Vec2(0, length) : new Vec2(length / 2, width / 2);

        rig.Run(2, time =>
        {
            rig.Echoes = [.. rig.Echoes.Select(echo => echo with { Age = time })];
            foreach (var echo in rig.Echoes)
            {
                var cam = Car((uint)echo.Id, new Vec2(-echo.NearSide.Y, echo.NearSide.X) + toFront, default, time);
                rig.Hear(cam with { HeadingDeg = headingDeg, Length = length, Width = width });
            }
        });

        Assert.All(rig.World.Objects.Items.ToArray(), track => Assert.True(track.RadarId > 0 && track.NeighbourId < 0));
        Assert.Equal(30, rig.World.Lead.Value.Gap, 0.01);
    }

    [Fact]
    public void No_two_tracks_share_an_id_however_pairs_form_and_part()
    {
        var (rig, random) = (new NeighbourRig { OwnSpeed = 20 }, new SeededRandom(3));
        rig.Run(60, time =>
        {
            Assert.Distinct(rig.World.Objects.Items.ToArray().Select(track => track.Id));
            rig.Echoes =
            [
                .. Enumerable.Range(1, 5).Where(_ => random.Chance(0.8))
                    .Select(id => Echo(id, 20 + 10 * random.Index(5), left: 0, speed: 20) with { Age = random.Uniform(0, 60) }),
            ];
            foreach (var station in Enumerable.Range(1, 4).Where(station => (time + station) % 7 < 4))
            {
                rig.Hear(Car((uint)station, new Vec2(0, 14 + 10 * station), North, time));
            }
        });
    }

    [Fact]
    public void The_error_that_the_radar_saw_in_a_senders_position_is_remembered()
    {
        var rig = new NeighbourRig { OwnSpeed = 20, Echoes = [Echo(1, rear: 40, left: 3.5, speed: 20)] };
        void Send(double time) => rig.Hear(Car(7, new Vec2(-5.2, 44), North, time));
        rig.Run(2, Send);
        rig.Echoes = [];

        rig.Run(3, Send);

        var car = Assert.Single(rig.World.Objects.Items.ToArray());
        Assert.Equal(5.2, car.Position.Y, 0.05);
        Assert.Equal(3.5, car.Position.Y - car.Error.Shift.Y, 0.15);
    }

    [Fact]
    public void An_error_that_several_senders_share_is_the_own_and_corrects_one_that_the_radar_cannot_see()
    {
        var rig = new NeighbourRig { OwnSpeed = 20, Echoes = [.. Enumerable.Range(1, 6).Select(i => Echo(i, 15 * i, 0, 20))] };

        rig.Run(1, time =>
        {
            rig.Hear(Car(99, new Vec2(-3.5 - 1, -5), North, time));
            for (uint i = 1; i <= 6; i++)
            {
                rig.Hear(Car(i, new Vec2(-1, 15 * i + 4), North, time));
            }
        });

        var unseen = Assert.Single(rig.World.Objects.Items.ToArray(), track => track.Station == 99);
        Assert.InRange(unseen.Error.Shift.Y, 0.5, 1);
    }

    private static TrackedObject Echo(int id, double rear, double left, double speed) => new()
    {
        Id = id,
        RadarId = id,
        Existence = 0.99,
        Age = 1,
        Position = new Vec2(rear + 2.25, left),
        Covariance = Covariance2.FromSigmas(0.3, 0.4),
        Velocity = new Vec2(speed, 0),
        Length = 4.5,
        Width = 1.8,
        HasMoved = speed > 0,
    };

    private static TrackedObject[] Fuse(TrackedObject[] echoes, params Cam[] cams)
    {
        var rig = new NeighbourRig { Echoes = echoes };
        Array.ForEach(cams, cam => rig.Hear(cam));
        rig.Step();
        return rig.World.Objects.Items.ToArray();
    }
}
