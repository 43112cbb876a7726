using System.Net;
using Edge.Drivers.V2x;
using Edge.Tests.Drivers.V2x;
using Edge.Tests.Support;

namespace Edge.Tests.Runtime.Neighbours;

public class V2xProgramTests
{
    [Fact]
    public void A_replay_of_another_programs_capture_follows_its_car_and_drops_nothing()
    {
        using var scratch = new Scratch();
        var folder = Repository.Data("drives/crossroads");

        Programs.Edge(
            "replay", "--can", $"{folder}/can.log", "--gnss", $"{folder}/gnss.ubx", "--v2x", $"{folder}/v2x.pcap",
            "--vehicle", "toyota-rav4-2017", "--out", scratch["drive.mcap"]).Succeeded();

        var rows = SampleDrive.Rows(scratch["drive.mcap"], "neighbours");
        Assert.InRange(rows.Count, 65, 70);
        Assert.All(
            rows, row => Assert.Equal((-1, 4000), (row.GetProperty("id").GetInt32(), row.GetProperty("station").GetInt32())));
        Assert.DoesNotContain("v2x_", SampleDrive.Rows(scratch["drive.mcap"], "health")[^1].GetRawText());
    }

    [Fact]
    public void A_running_box_takes_datagrams_and_counts_the_bad_ones()
    {
        using var scratch = new Scratch();
        var anyPort = new UdpEndpoints(new IPEndPoint(IPAddress.Loopback, 0), []);
        IPEndPoint address;
        using (var free = new UdpLink(anyPort))
        {
            address = free.Local;
        }

        using var sender = new UdpLink(anyPort with { SendTo = [address] });
        var config = scratch.Write("edge.toml", $"[v2x]\nlisten = '{address}'\n[recording]\nfolder = 'drive'\nreserve_mb = 0");

        using var box = Programs.Start(Programs.EdgePath, "run", "--config", config, "--duration", "2.2");
        while (!box.WaitForExit(10))
        {
            sender.Send(Samples.Packet(Samples.Cam));
            sender.Send(Samples.Packet(Samples.Cam).AsSpan(..^1));
        }

        var health = SampleDrive.Rows(scratch["drive"], "health")[^1];
        Assert.Equal(0, box.ExitCode);
        Assert.True(health.GetProperty("rate_hz").Number("v2x") > 0);
        Assert.True(health.GetProperty("counters").Number("v2x_malformed") > 0);
    }
}
