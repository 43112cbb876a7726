using Edge.Algorithms.Cooperation.Bands;
using Edge.Algorithms.Cooperation.Groups;
using Edge.Algorithms.Localization;
using Edge.Algorithms.Numerics;
using Edge.Runtime.Perception;
using Edge.Tests.Support;

namespace Edge.Tests.Algorithms.Cooperation;

public sealed class MeetingTimeTests
{
    private const double East = 0, North = Math.PI / 2, West = Math.PI;

    // The motorway's bridge is 200 m east of the origin.
    private static readonly Body[] AtTheBridge =
        [Car(190, 0, East, 30), Car(201.75, -5, North, 25), Car(120, 3.5, East, 30), Car(198.25, 60, -North, 25)];

    [Fact]
    public void Cars_on_a_bridge_are_not_grouped_with_those_below() =>
        Assert.Equal([0b0101u, 0b1010u], Groups("motorway.osm", AtTheBridge));

    [Fact]
    public void Without_a_map_the_bridge_is_unknown() => Assert.Equal([0b1111u], Groups(null, AtTheBridge));

    [Fact]
    public void Oncoming_cars_meet_when_they_have_used_up_the_way_between_them()
    {
        var (time, rate) = Meetings("country-road.osm", Car(0, 0, East, 30), Car(350, 3.5, West, 40)).Between(0, 1);

        Assert.Equal(350.0 / (30 + 40), time, tolerance: 0.05);
        Assert.Equal(-1, rate, tolerance: 0.05);
    }

    [Fact]
    public void The_first_at_a_junction_could_turn_towards_the_other() => Assert.Equal(
        (50.0 + 150) / (25 + 25),
        Meetings("crossroads.osm", Car(-50, -1.75, East, 25), Car(1.75, -150, North, 25)).Between(0, 1).Time,
        tolerance: 0.2);

    [Fact]
    public void Cars_that_have_passed_each_other_never_meet() => Assert.Equal(
        double.PositiveInfinity, Meetings("country-road.osm", Car(100, 0, East, 30), Car(60, 3.5, West, 30)).Between(0, 1).Time);

    private static Body Car(double east, double north, double heading, double speed) =>
        new(new Vec2(east, north), heading, speed, 4.6, 1.8);

    private static MeetingTimes Meetings(string map, params Body[] cars)
    {
        var meetings = new MeetingTimes(horizon: 10)
        {
            Map = map is null ? null : MapFile.Parse(File.ReadAllBytes($"{Repository.Root}/hil/scenarios/cooperation/{map}")),
        };
        meetings.Begin();
        Array.ForEach(cars, car => meetings.Add(new GeoPoint(48.41, 15.6), car));
        return meetings;
    }

    private static uint[] Groups(string map, Body[] cars)
    {
        var (meetings, cost) = (Meetings(map, cars), new GroupCost(new GroupWeights()));
        cost.Begin(cars.Length);
        for (var one = 0; one < cars.Length; one++)
        {
            for (var other = 0; other < one; other++)
            {
                var (time, rate) = meetings.Between(one, other);
                cost.SetMeeting(one, other, time, rate);
            }
        }

        return new Partition(cost).Best().ToArray();
    }
}
