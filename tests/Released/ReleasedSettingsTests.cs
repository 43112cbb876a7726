using System.Collections;
using System.Reflection;
using Edge.Drivers.Files;
using Edge.Runtime.Core;
using Edge.Runtime.Cycle;
using Edge.Runtime.Perception;
using Edge.Runtime.Recording;
using Edge.Tests.Support;

namespace Edge.Tests.Released;

/// <summary>A release's configuration and vehicle profile mean what they meant.</summary>
public sealed class ReleasedSettingsTests
{
    public static TheoryData<string> Versions => [.. Release.Versions];

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_box_runs_with_every_key_and_every_file_that_they_name(string version)
    {
        using var release = new Release(version);

        release.Shell("edge replay --config edge.toml --gnss fixes.nmea --out now.mcap").Succeeded();

        using var drive = Drive.Open(release["now.mcap"]);
        string[] named = ["edge.toml", "car.toml", "car.dbc", "roads.map", "following.risk"];
        Assert.Empty(named.Except(drive.Header.Files.Keys));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void Every_key_of_the_configuration_still_changes_the_settings(string version)
    {
        var lines = Release.Written(version, "edge.toml").Split('\n');
        var keys = lines.Index().Where(line => line.Item.Contains(" = ") && !line.Item.StartsWith("version")).ToList();
        var whole = Contents(Settings.Parse(string.Join('\n', lines), "edge.toml"));

        var ignored = keys.Where(key => Without(key.Index) == whole).Select(key => $"edge.toml:{key.Index + 1}: {key.Item}");

        Assert.InRange(keys.Count, 100, 1000);
        Assert.Empty(ignored);

        string Without(int index)
        {
            try
            {
                return Contents(Settings.Parse(string.Join('\n', lines.Where((_, i) => i != index)), "edge.toml"));
            }
            catch (InputException needed)
            {
                return needed.Message;
            }
        }
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void The_profile_reads_every_signal_of_its_log(string version)
    {
        using var release = new Release(version);

        release.Shell("edge replay --vehicle car.toml --can can.log --out now.mcap").Succeeded();

        // The log's yaw rate of 0.5°/s is turned round and offset to nothing, and the radar sits 1 m behind the front.
        var (ego, lead) = (SampleDrive.Rows(release["now.mcap"], "ego")[^1], SampleDrive.Rows(release["now.mcap"], "lead")[^1]);
        Assert.Equal(20, ego.Number("speed"), 0.05);
        Assert.Equal(0, ego.Number("yaw_rate"), 0.002);
        Assert.Equal(1.5, ego.Number("steering_deg"), 0.01);
        Assert.Equal(("left", true), (ego.GetProperty("indicator").GetString(), ego.GetProperty("brake").GetBoolean()));
        Assert.Equal(41 - 1, lead.Number("gap"), 0.1);
        Assert.Equal(0.25 + 0.25, lead.Number("offset"), 0.1);
        var car = VehicleProfile.Load(release["car.toml"], new SetupFiles()).Geometry;
        Assert.Equal([4.5, 1.8, 2.7, 16, 0.2], [car.Length, car.Width, car.Wheelbase, car.SteeringRatio, car.Antenna.Y]);
    }

    /// <summary>All that an object holds, as text.</summary>
    private static string Contents(object value) => value switch
    {
        null or string or IFormattable or bool or System.Net.EndPoint => $"{value}",
        IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Contents))}]",
        _ => Contents(value.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Select(field => field.GetValue(value))),
    };
}
