using Edge.Algorithms;
using Edge.Algorithms.Numerics;
using Edge.Bench.Tracks;

namespace Edge.Tests.Bench.Tracks;

public class MadeCrashTests
{
    private static readonly RecordedTrack Waiting = MadeTraffic.Track("waiting", 9, _ => new Vec2(75, 0));

    [Fact]
    public void A_driver_who_keeps_speed_stays_on_the_recorded_bend_and_then_goes_straight()
    {
        // On a circle of 50 m it slows from 10 m/s, and has driven 49.5 m when its rows end.
        var slowing = MadeTraffic.Track("1", 9, t => Vec2.FromAngle((10 * t - t * t / 2) / 50) * 50);

        var blind = slowing.HoldingFrom(0);

        Assert.Equal(0, (blind.At(4).Position - Vec2.FromAngle(40 / 50.0) * 50).Length, 0.02);
        Assert.Equal(0, (blind.At(9).Position - new Vec2(50, 90 - 49.5).OutOf(Vec2.FromAngle(49.5 / 50))).Length, 0.02);
        Assert.All(blind.Poses, pose => Assert.Equal(10, pose.Speed, 1e-3));
    }

    [Fact]
    public void The_deadline_of_a_rear_end_crash_follows_from_the_stopping_distance()
    {
        var crash = MadeCrash.ByKeepingSpeed(MadeTraffic.Stopper("1"), [Waiting]);

        var contact = (75 - 4.6) / 15;
        Assert.Equal(contact, crash.Contact, 0.021);
        Assert.Equal(contact - 15 / (2 * 0.7 * 9.81) - 1.2, crash.Deadline, 0.041);
    }

    [Fact]
    public void No_crash_is_made_with_a_car_in_the_next_lane() =>
        Assert.Null(MadeCrash.ByKeepingSpeed(MadeTraffic.Stopper("1"), [MadeTraffic.Track("2", 9, _ => new Vec2(75, 3.5))]));

    [Fact]
    public void A_shifted_run_meets_the_own_car_where_the_paths_cross()
    {
        var own = MadeTraffic.Track("1", 9, t => new Vec2(12 * t, 0));
        var early = MadeTraffic.Track("2", 12, t => new Vec2(84, 10 * (t - 11)));
        Assert.Null(Contact.Between(own, early));

        var crash = MadeCrash.ByShifting(own, early);

        var atItsSide = (84 - 2.3 - 1.85 / 2) / 12;
        Assert.Equal(atItsSide, crash.Contact, 0.1);
        Assert.InRange(crash.Deadline, atItsSide - 12 / 14.0 - 1 - 0.03, atItsSide - 12 / 14.0 - 1 + 0.25);
    }

    [Fact]
    public void A_car_in_the_blind_spot_is_touched_when_the_sides_meet_and_replaces_whoever_drove_there()
    {
        var site = new Site(default, new Vec2(1, 1), [-1.75, 1.75, 5.25, 8.75], null);
        var there = MadeTraffic.Track("there", 9, t => new Vec2(20 * t - 5, 3.5));
        var beyond = MadeTraffic.Track("beyond", 9, t => new Vec2(20 * t, 7));

        var crash = MadeCrash.InBlindSpot(
            MadeTraffic.Changer("1"), [there, beyond], site, new LaneChange(4.5, Side.Left, 2), behind: 2);

        // The sides meet at y = 1.65, 0.09 s before the line. The car points 3° into the lane, which a corner makes up to 0.1 s.
        Assert.InRange(crash.Contact, 4.3, 4.43);
        Assert.Equal(crash.Contact - 0.5, crash.Deadline);
        Assert.Equal(["hidden", "beyond"], crash.Others.Select(other => other.Id));
    }
}
