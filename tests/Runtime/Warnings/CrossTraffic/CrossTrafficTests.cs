using System.Text.Json;
using System.Xml.Linq;
using Edge.Algorithms.Maps;
using Edge.Algorithms.TimeReserves;
using Edge.Runtime.Warnings;
using Edge.Tests.Algorithms.Maps;
using Edge.Tests.Support;

namespace Edge.Tests.Runtime.CrossTraffic;

public class CrossTrafficTests
{
    private const double LastMomentToBrake = 1790000013.27;

    private static readonly CrossTrafficSettings Defaults = new(true, new ReserveRules(1, -7, 3, 1, 2), 2.3, 0.8, 0.65, 2.5);

    [Fact]
    public void Another_programs_crossroads_warns_to_the_right_in_time_and_is_explained()
    {
        using var scratch = new Scratch();

        var alerts = Replay(Repository.Data("drives/crossroads/map.osm"), "--out", scratch["drive.mcap"]);

        Assert.Equal(
            ["cross_traffic notice right", "cross_traffic warning right"],
            alerts.Select(alert => $"{alert.GetProperty("kind")} {alert.GetProperty("level")} {alert.GetProperty("side")}"));
        Assert.InRange(LastMomentToBrake - alerts[1].GetProperty("t").GetDouble(), 1, 3);
        Programs.Edge("replay", scratch["drive.mcap"], "--verify").Succeeded();
        Programs.Bench("report", scratch["drive.mcap"], "--out", scratch["drive.html"]).Succeeded();
        Assert.Contains("Junction from above", File.ReadAllText(scratch["drive.html"]));
    }

    [Theory]
    [InlineData("give_way", "traffic_signals")]
    [InlineData("secondary", "footway")]
    public void The_same_drive_is_silent_where_the_map_gives_no_reason_to_yield(string tag, string replacement)
    {
        using var scratch = new Scratch();
        var map = File.ReadAllText(Repository.Data("drives/crossroads/map.osm")).Replace(tag, replacement);

        Assert.Empty(Replay(scratch.Write("map.osm", map)));
    }

    [Fact]
    public void Most_crashes_at_a_crossroads_are_warned_of_in_time_and_stopping_drivers_are_not()
    {
        using var scratch = new Scratch();
        var map = scratch.Write("map.osm", new Crossroads(SouthNorth: "highway=primary").Xml);

        var all =
            Programs.Bench("evaluate", "cross-traffic", map, "--approaches", "400", "--plot", scratch["plot.svg"]).Lines()[0];

        Assert.InRange(all.GetProperty("reserve_1s").GetDouble(), 0.8, 1);
        Assert.InRange(all.GetProperty("false_warnings").GetDouble(), 0, 0.07);
        Assert.Equal(8, XDocument.Load(scratch["plot.svg"]).Descendants().Count(element => element.Name.LocalName == "polyline"));
    }

    // The own car is 8 m from the zone at 5 m/s, and the other needs 8 m to clear it.
    [Theory]
    [InlineData(0, -3, 7, true)]
    [InlineData(0, -3, 2.6, false)]
    [InlineData(0, 10, 7, false)]
    [InlineData(-1.8, 10, 7, true)]
    [InlineData(-1, 10, 7, false)]
    public void A_driver_who_brakes_enough_or_passes_behind_a_car_in_sight_has_it_in_hand(
        double accel, double otherDistance, double otherSpeed, bool inHand)
    {
        var (own, other) = (new Approach(8, 5, accel, Clear: 8, Sigma: 1), new Approach(otherDistance, otherSpeed, 0, 8, 1));

        Assert.Equal(inHand, new Encounter(Id: 1, Turn: 0, default, own, other, Probability: 1).IsInHand);
    }

    // At 12 m/s, 30 m leave 1.64 s to brake, and a stop at the line takes 2.4 m/s²; at 16 m/s, 45 m leave 1.67 s.
    [Theory]
    [InlineData(12, 30, 0, 0, false)]
    [InlineData(12, 30, 10, 0, true)]
    [InlineData(12, 30, 10, -1, false)]
    [InlineData(12, 26, 0, 0, true)]
    [InlineData(16, 45, 10, -1, false)]
    [InlineData(16, 40, 10, -1, true)]
    public void The_warning_waits_a_moment_for_a_driver_who_can_stop_in_comfort_or_another_who_slows(
        double speed, double distance, double pastLine, double otherAccel, bool warns)
    {
        var threat = Defaults.ThreatOf([Meeting(speed, distance, pastLine, otherAccel, share: 1)]);

        Assert.Equal((1, warns ? 1 : 0), (threat.Notice, threat.Warn));
    }

    [Fact]
    public void Where_both_of_the_others_turns_end_in_a_conflict_the_first_sets_the_time()
    {
        var (crossing, merging) = (Meeting(7, 12, 2, 0, share: 0.5), Meeting(7, 19, 9, 0, share: 0.5));

        Assert.Equal(0.5, Defaults.ThreatOf([crossing]).Warn);
        Assert.Equal(0, Defaults.ThreatOf([merging]).Warn);
        Assert.Equal(1, Defaults.ThreatOf([crossing, merging]).Warn);
    }

    // The own car has cleared the zone in 2.5 s.
    [Theory]
    [InlineData(true, 15, 5, true)]
    [InlineData(true, 10, 5, false)]
    [InlineData(true, 45, 15, false)]
    [InlineData(false, 15, 5, false)]
    public void A_slower_car_that_turns_in_behind_is_no_threat(bool merges, double otherDistance, double otherSpeed, bool inHand)
    {
        var (own, other) = (new Approach(22, 12, 0, Clear: 8, Sigma: 1), new Approach(otherDistance, otherSpeed, 0, 8, 1));

        Assert.Equal(inHand, new Encounter(Id: 1, Turn: 0, new Conflict { Merges = merges }, own, other, 1).IsInHand);
    }

    // The own car enters in 1 s, at 5 m/s. From 7 m/s the other needs 0.2 m/s² to stay behind, and from 14 m/s about 3.
    [Theory]
    [InlineData(23, 7, true)]
    [InlineData(12, 7, false)]
    [InlineData(33, 14, false)]
    public void A_slow_merge_ahead_of_a_car_that_need_only_ease_off_is_no_threat(double distance, double speed, bool inHand)
    {
        var (own, other) = (new Approach(5, 5, 0, Clear: 12, Sigma: 1), new Approach(distance, speed, 0, 12, 1));

        Assert.Equal(inHand, new Encounter(Id: 1, Turn: 0, new Conflict { Merges = true }, own, other, 1).IsInHand);
    }

    /// <summary>The other comes at 12 m/s, and reaches the zone with the own car.</summary>
    private static Encounter Meeting(double speed, double distance, double pastLine, double otherAccel, double share) => new(
        Id: 1,
        Turn: 0,
        new Conflict { Zone = new Stretch((byte)(pastLine / Stretch.Step), byte.MaxValue) },
        new Approach(distance, speed, 0, Clear: 8, Sigma: 1),
        new Approach(12 * distance / speed, 12, otherAccel, 8, 1),
        share);

    private static List<JsonElement> Replay(string map, params string[] more)
    {
        var folder = Repository.Data("drives/crossroads");
        return Programs.Edge(
        [
            "replay", "--can", $"{folder}/can.log", "--gnss", $"{folder}/gnss.ubx", "--v2x", $"{folder}/v2x.pcap",
            "--map", map, "--vehicle", "toyota-rav4-2017", .. more,
        ]).Lines();
    }
}
