using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;
using Edge.Drivers.V2x;
using Edge.Runtime.Beliefs;
using Edge.Tests.Drivers.V2x;
using static Edge.Tests.Runtime.Neighbours.NeighbourRig;

namespace Edge.Tests.Runtime.Neighbours;

public class NeighbourTests
{
    private static readonly Vec2 Start = new(80, 30), West = new(-15, 0);

    private readonly NeighbourRig _rig = new();

    private Neighbour Only => Assert.Single(_rig.Neighbours);

    private double Error => (Frame.ToLocal(Only.Front) - (Start + West * _rig.World.Time)).Length;

    [Fact]
    public void A_car_from_the_right_appears_on_the_right_in_the_vehicle_frame()
    {
        _rig.Hear(Crossing(0) with { Lights = ExteriorLights.LeftIndicator });
        _rig.Step();

        var car = Assert.Single(_rig.World.Objects.Items.ToArray());
        Assert.InRange((car.Position - new Vec2(30, -82)).Length, 0, 0.02);
        Assert.InRange((car.Velocity - new Vec2(0, 15)).Length, 0, 0.01);
        Assert.Equal(Side.Left, car.Indicator);

        // Its own 1 m, the own car's 0.5 m northwards, and 0.01 rad over 82 m.
        Assert.Equal(1 + 0.25 + 0.82 * 0.82, car.Covariance.XX, 0.01);
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(0.8)]
    public void Latency_is_made_good(double latency)
    {
        _rig.Run(2, time => _rig.Hear(Crossing(time - latency)));

        Assert.InRange(Error, 0, 0.05);
    }

    [Fact]
    public void A_silent_car_brakes_to_a_stop_grows_uncertain_and_goes()
    {
        _rig.Hear(Crossing(0) with { Accel = -10 });
        _rig.Run(2.4);

        Assert.Equal(80 - 15.0 * 15 / 20, Frame.ToLocal(Only.Front).X, 0.02);
        Assert.True(Only.Covariance.XX > 4);
        _rig.Run(0.2);
        Assert.Empty(_rig.Neighbours);
    }

    [Theory]
    [InlineData(19)]
    [InlineData(-19)]
    [InlineData(-5)]
    [InlineData(2)]
    public void A_sender_whose_clock_is_off_is_dated_by_arrival_unless_that_is_forbidden(double offset)
    {
        var strict = new NeighbourRig("require_sync = true");
        foreach (var rig in new[] { _rig, strict })
        {
            rig.Run(1, time => rig.Hear(Crossing(time) with { Stamp = ItsTime.Stamp(Samples.Utc + time + offset) }));
        }

        Assert.InRange(Error, 0, 0.05);
        Assert.Equal((0, 10), (strict.Neighbours.Length, strict["stale"]));
    }

    [Fact]
    public void Stamps_may_wrap_and_UTC_may_be_unknown()
    {
        _rig.World.UtcOffsetNs = null;
        _rig.Run(70, time => _rig.Hear(Crossing(time)));

        Assert.InRange(Error, 0, 0.3);
        Assert.Equal((-1, 0, 0), (Only.Id, _rig["replayed"], _rig["stale"]));
    }

    [Fact]
    public void Stale_CAMs_are_dropped()
    {
        _rig.Run(1, time => _rig.Hear(Crossing(time - 2)));

        Assert.Equal((0, 10), (_rig.Neighbours.Length, _rig["stale"]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(10)]
    [InlineData(25)]
    public void A_recording_played_back_raises_no_ghost(double pause)
    {
        _rig.Run(1, time => _rig.Hear(Crossing(time)));
        _rig.Run(pause);
        _rig.Run(1, time => _rig.Hear(Crossing(time - 1 - pause)));

        Assert.Equal(10, _rig["replayed"]);
        Assert.True(pause == 0 ? Error < 0.05 : _rig.Neighbours.Length == 0);
    }

    [Fact]
    public void What_no_car_can_do_is_dropped_and_leaves_the_track_alone()
    {
        Func<Cam, Cam>[] lies =
        [
            cam => cam with { Speed = 120 },
            cam => cam with { Speed = 0 },
            cam => cam with { Stamp = (ushort)(cam.Stamp + 8192) },
            cam => cam with { Accel = 15 },
            cam => cam with { YawRateDeg = 200 },
            cam => cam with { LatDeg = cam.LatDeg + 0.0003 },
            cam => cam with { Station = 9, LatDeg = 0, LonDeg = 0 },
        ];
        foreach (var lie in lies)
        {
            _rig.Run(0.2, time => _rig.Hear(Crossing(time)));
            _rig.Run(0.1, time => _rig.Hear(lie(Crossing(time))));
            Assert.InRange(Error, 0, 0.05);
        }

        Assert.Equal(lies.Length, _rig["impossible"]);
    }

    [Fact]
    public void A_track_that_began_at_a_wrong_place_finds_back()
    {
        _rig.Run(0.5, time => _rig.Hear(Car(1, Start + new Vec2(0, 40), West, time)));
        _rig.Run(0.3, time => _rig.Hear(Crossing(time)));

        Assert.InRange(Error, 0, 0.05);
    }

    [Fact]
    public void A_car_that_changes_its_ID_stays_one_object()
    {
        _rig.Run(0.5, time => _rig.Hear(Crossing(time)));
        _rig.Run(3, time =>
        {
            Assert.Equal(-1, Only.Id);
            _rig.Hear(Crossing(time) with { Station = (uint)(100 + time) });
        });

        Assert.Equal((103u, 3.48), (Only.Station, Math.Round(Only.Age, 2)));
    }

    [Fact]
    public void The_old_IDs_last_CAM_may_arrive_after_the_new_IDs_first()
    {
        _rig.Run(0.5, time => _rig.Hear(Crossing(time - 0.2)));
        _rig.Hear(Crossing(0.45) with { Station = 2 });
        _rig.Hear(Crossing(0.35));
        _rig.Step();

        Assert.Equal((2u, -1), (Only.Station, Only.Id));
    }

    [Fact]
    public void Two_cars_taken_for_one_part_as_soon_as_the_first_speaks_again()
    {
        _rig.Run(0.5, time => _rig.Hear(Crossing(time)));
        _rig.Run(0.1, time => _rig.Hear(Car(2, Start + new Vec2(0, 2.2), West, time)));
        _rig.Run(0.1, time => _rig.Hear(Crossing(time)));

        Assert.Equal([(1u, -1), (2u, -2)], _rig.Neighbours.Select(car => (car.Station, car.Id)).Order());
    }

    [Fact]
    public void The_own_car_is_no_neighbour_under_its_own_or_another_ID()
    {
        var rig = new NeighbourRig("station = 1") { OwnSpeed = 10 };
        rig.Run(1, time =>
        {
            rig.Hear(Crossing(time));
            rig.Hear(Car(2, new Vec2(0.5, -1), new Vec2(0, 10), time));
            rig.Hear(Car(3, new Vec2(3.2, 0), new Vec2(0, 10), time));
        });

        Assert.Equal(3u, Assert.Single(rig.Neighbours).Station);
    }

    [Fact]
    public void Without_a_fix_there_are_no_neighbours()
    {
        _rig.Run(1, time => _rig.Hear(Crossing(time)));
        _rig.HasFix = false;
        _rig.Run(1.2, time => _rig.Hear(Crossing(time)));

        Assert.Empty(_rig.Neighbours);
    }

    [Fact]
    public void In_a_flood_a_car_on_a_collision_course_gets_in_and_nothing_is_allocated()
    {
        var random = new SeededRandom(1);
        var crowd = Enumerable.Range(0, 1000)
            .Select(_ => (Start: new Vec2(random.Uniform(-300, 300), random.Uniform(-300, 300)),
                Velocity: Vec2.FromAngle(random.Uniform(0, 7)) * 10))
            .ToArray();
        _rig.OwnSpeed = 5;
        var allocated = 0L;
        for (var cycle = 0; cycle < 150; cycle++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var i = cycle % 10; i < crowd.Length; i += 10)
            {
                _rig.Hear(Car((uint)(1000 + i), crowd[i].Start, crowd[i].Velocity, _rig.Time));
            }

            if (cycle >= 50 && cycle % 10 == 0)
            {
                _rig.Hear(Crossing(_rig.Time));
            }

            _rig.Step();
            allocated += cycle < 50 ? 0 : GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.True(cycle < 50 || _rig.Neighbours.Any(car => car.Station == 1));
        }

        Assert.Equal((0, V2xExchange.MostNeighbours, 0), (allocated, _rig.Neighbours.Length, _rig["overflow"]));
        Assert.True(_rig["crowded"] > 10_000);
    }

    [Fact]
    public void A_backlog_is_cut_and_rubbish_is_counted()
    {
        for (var i = 0; i < 300; i++)
        {
            _rig.Hear([2, 2, 0]);
        }

        _rig.Step();

        Assert.Equal((256, 44), (_rig["malformed"], _rig["overflow"]));
    }

    [Fact]
    public void A_restored_stage_goes_on_as_the_saved_one()
    {
        var copy = new NeighbourRig();
        _rig.Run(1, time => _rig.Hear(Crossing(time)));
        copy.Run(1);
        var saved = new byte[1 << 16];
        _rig.Stage.Transfer(new StateTransfer(saved, restoring: false));
        copy.Stage.Transfer(new StateTransfer(saved, restoring: true));

        foreach (var rig in new[] { _rig, copy })
        {
            rig.Run(0.5, time => rig.Hear(Crossing(time) with { Station = 2 }));
        }

        Assert.Equal(Only, Assert.Single(copy.Neighbours));
    }

    private static Cam Crossing(double time) => Car(1, Start, West, time);
}
