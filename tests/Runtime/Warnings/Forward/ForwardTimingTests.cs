using Edge.Algorithms;
using Edge.Algorithms.MaxEntropy;
using Edge.Runtime.Beliefs;
using Edge.Runtime.Cycle;
using Edge.Runtime.Warnings;
using Edge.Tests.Support;

namespace Edge.Tests.Runtime.Forward;

public sealed class ForwardTimingTests : IDisposable
{
    private static readonly ForwardSettings Defaults = Settings.Parse("", "edge.toml").Forward;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Each_sensitivity_warns_sooner_than_the_one_before()
    {
        string[] names = ["late", "normal", "early"];
        Assert.All([0, 15], leadSpeed =>
        {
            var times = Array.ConvertAll(names, name => WarnedAt($"forward.sensitivity = '{name}'", leadSpeed));

            // Noise in a lead's estimated braking can drop the reserve past two limits at once.
            var least = leadSpeed > 0 ? 0 : 0.1;
            Assert.InRange(times[0] - times[1], least, 3);
            Assert.InRange(times[1] - times[2], least, 3);
            Assert.InRange(times[0] - times[2], 0.2, 3);
        });
    }

    [Theory]
    [InlineData("risk.max_entropy = false")]
    [InlineData("forward.warn_time = 0.9")]
    public void A_braking_lead_is_warned_of_later_with(string key) =>
        Assert.InRange(WarnedAt(key, leadSpeed: 15) - WarnedAt("", leadSpeed: 15), 0.1, 1);

    [Fact]
    public void A_users_model_times_the_buzzer_but_without_the_forecast_never_delays_it()
    {
        double With(double conflict)
        {
            var rules = _scratch.Write("a.rules", $"""
                version 1
                variable conflict: no yes
                variable severe: no yes
                origin: the test
                P(conflict = yes) = {conflict}
                """);
            Programs.Bench("rules", rules, "--out", _scratch["a.risk"]).Succeeded();
            return WarnedAt("risk.model = 'a.risk'", leadSpeed: 15);
        }

        var without = WarnedAt("risk.max_entropy = false", leadSpeed: 15);
        Assert.Equal(without, With(0.01));
        Assert.InRange(without - With(0.99), 0.2, 0.6);
    }

    [Theory]
    [InlineData(3, 0.9)]
    [InlineData(14, 1.3)]
    public void An_unlikely_conflict_delays_the_buzzer_only_where_a_crash_would_be_light(double closingSpeed, double limit) =>
        Assert.Equal(limit, Defaults.WarnTimeAt(new FollowingRisk(0, 0, 0, IsForecast: true), closingSpeed), 1e-9);

    // Braking at 6 m/s² takes 75 m from 30 m/s, and 27 m from 18. A swerve of 2 m at 4 m/s² takes 1 s; one of 3.125 m, 1.25 s.
    [Theory]
    [InlineData(0, 30, 105, 0, 1)]
    [InlineData(1, 30, 105, 0, 1.65)]
    [InlineData(1, 18, 36, 0, 1)]
    [InlineData(1, 18, 36, 1.125, 0.75)]
    [InlineData(-1, 18, 36, -1.125, 0.75)]
    public void An_indicator_leaves_the_time_to_steer_round_within_bounds(
        int indicator, double speed, double room, double offset, double reserve)
    {
        var lead = new Lead(1, room + 0.4, Speed: 0, Accel: 0, speed, offset) { HasMoved = true };
        var settings = Defaults with { BrakingSlow = 6 };
        Assert.Equal(reserve, settings.ReserveBefore(lead, new Ego { Speed = speed, Indicator = (Side)indicator }), 0.01);
    }

    [Fact]
    public void An_unknown_sensitivity_is_refused_with_the_known_ones()
    {
        var error = Assert.ThrowsAny<Exception>(() => Settings.Parse("[forward]\nsensitivity = 'erly'", "edge.toml"));
        Assert.Contains("early", error.Message);
    }

    /// <summary>At 15 m/s, towards a car that stands, or behind one that brakes from that speed.</summary>
    private double WarnedAt(string key, double leadSpeed)
    {
        var scene = _scratch.Write("scene.toml", $$"""
            duration = 9
            [box]
            {{key}}
            [ego]
            speed = 15
            [vehicle.lead]
            gap = {{(leadSpeed > 0 ? 25 : 90)}}
            speed = {{leadSpeed}}
            do = [{ at = 3, speed = 0, rate = 3 }]
            [[expect]]
            alert = "forward"
            level = "warning"
            """);
        Programs.Bench("sim", scene, "--out", _scratch["out"]).Succeeded();
        return Programs.Bench("export", Directory.GetFiles(_scratch["out"], "*.mcap").Single(), "--topic", "alert").Lines()
            .First(alert => alert.GetProperty("level").ValueEquals("warning")).Number("t");
    }
}
