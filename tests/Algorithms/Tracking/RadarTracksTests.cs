using Edge.Algorithms.Numerics;
using Edge.Algorithms.Tracking;

namespace Edge.Tests.Algorithms.Tracking;

public class RadarTracksTests
{
    private const double Period = 0.05, Speed = 20;

    [Theory]
    [InlineData(2, 0.96, 0)]
    [InlineData(-1.5, 1.04, 0)]
    [InlineData(0, 1, 0.4)]
    public void Two_minutes_of_posts_tell_the_aim_and_the_speed(double aimDeg, double wheelScale, double gyroBiasDeg)
    {
        var (tracks, random) = (new RadarTracks(default), new SeededRandom(1));
        var axis = Vec2.FromAngle(double.DegreesToRadians(aimDeg));
        for (var time = 0.0; time < 120; time += Period)
        {
            Echo[] echoes =
            [
                .. from post in Enumerable.Range(0, 3)
                   from side in new[] { -4, 4 }
                   let seen = new Vec2(30 * (post + 1) - Speed * time % 30, side).Into(axis)
                   select new Echo(time, seen + new Vec2(0, random.Normal(0.2)), -Speed + random.Normal(0.1)),
            ];
            var believed = Speed * wheelScale * tracks.Alignment.SpeedScale;
            tracks.Update(echoes, new OwnMotion(believed, 0, double.DegreesToRadians(gyroBiasDeg), -3, false), time, Period);
        }

        Assert.Equal(aimDeg, double.RadiansToDegrees(tracks.Alignment.Aim), 0.4);
        Assert.Equal(1, wheelScale * tracks.Alignment.SpeedScale, 0.005);
    }

    [Fact]
    public void A_car_is_soon_real_again_after_a_pause_of_the_loop()
    {
        var (tracks, own) = (new RadarTracks(default), new OwnMotion(Speed, 0, 0, -3, true));
        var last = 0.0;
        foreach (var time in Enumerable.Range(0, 30).Select(scan => scan * Period + (scan < 20 ? 0 : 10)))
        {
            tracks.Update([new Echo(time, new Vec2(40, 0), 0)], own, time, time - last);
            last = time;
        }

        Assert.True(Assert.Single(tracks.All.ToArray()).ToObject(own, last).IsReal);
    }

    [Theory]
    [InlineData(0, 0.4, false)]
    [InlineData(0, 0.8, true)]
    [InlineData(15, 0.2, false)]
    [InlineData(15, 0.4, true)]
    public void What_stands_must_echo_for_longer_to_be_real(double speed, double lasts, bool isReal)
    {
        var (tracks, own) = (new RadarTracks(default), new OwnMotion(Speed, 0, 0, -3, true));
        var wasReal = false;
        for (var time = 0.0; time < 2; time += Period)
        {
            Echo[] echoes = time < lasts + 0.01 ? [new Echo(time, new Vec2(80 + (speed - Speed) * time, 0), speed - Speed)] : [];
            tracks.Update(echoes, own, time, Period);
            wasReal |= tracks.All.ToArray().Any(track => track.ToObject(own, time).IsReal);
        }

        Assert.Equal((isReal, 0), (wasReal, tracks.All.Length));
    }

    [Theory]
    [InlineData("walks", true)]
    [InlineData("stands", false)]
    [InlineData("slides along a rail", false)]
    [InlineData("follows the beam in a turn", false)]
    public void Only_what_moves_across_the_ground_crosses_and_it_does_not_turn_the_aim(string echo, bool crosses)
    {
        const double Slow = 10;
        var (tracks, random) = (new RadarTracks(default), new SeededRandom(2));
        var own = new OwnMotion(Slow, 0, echo == "follows the beam in a turn" ? 0.15 : 0, -3, true);
        var crossed = false;
        for (var time = 0.0; time < 4; time += Period)
        {
            var place = echo switch
            {
                "walks" => new Vec2(Slow * (5 - time), 1.4 * (5 - time)),
                "stands" => new Vec2(Slow * (5 - time), 3),
                "slides along a rail" => new Vec2(7 * (5 - time), 1.4 * (5 - time)),
                _ => new Vec2(Slow * (5 - time), 0.5),
            };
            tracks.Update([new Echo(time, place + new Vec2(0, random.Normal(0.1)), -Slow)], own, time, Period);
            crossed |= tracks.All.ToArray().Any(track => track.ToObject(own, time).IsCrossing);
        }

        Assert.Equal(crosses, crossed);
        Assert.InRange(double.RadiansToDegrees(tracks.Alignment.Aim), crosses ? -0.01 : -5, crosses ? 0.01 : 5);
    }
}
